// A batch takes its transitions from the learners in turn. So each thread works on its own
// experience memory, and the batches are the same at any number of threads or ranks.
#include "core/machine.h"
#include "learn/ddpg/state.h"

#include <string.h>

typedef enum { AT_DECISION, AFTERWARDS } Moment;

// Copies the transitions' observations to where the actor and the critic read them.
static void gather(Explorer *explorer, size_t count, Moment moment) {
    ObservationShape shape = explorer->task->shape;
    size_t width = shape.features + explorer->task->action_count;
    for (size_t row = 0; row < count; row++) {
        const Transition *transition = &explorer->transitions[row];
        Observations source =
            observations_from(explorer->experience.observations, shape,
                              moment == AFTERWARDS ? transition->next : transition->place);
        observations_copy(observations_from(explorer->states, shape, row), source, shape, 1);
        memcpy(explorer->critic_features + row * width, source.features,
               shape.features * sizeof(float));
    }
}

static float *critic_actions(const Explorer *explorer, size_t row) {
    const Task *task = explorer->task;
    return explorer->critic_features + (row + 1) * task->shape.features + row * task->action_count;
}

// Puts an actor's choices before the critic, and returns the outputs that they came from.
static const float *propose(Explorer *explorer, const float *actor, size_t count) {
    size_t actions = explorer->task->action_count;
    const float *outputs = network_forward(explorer->actor, actor, explorer->states, count);
    for (size_t row = 0; row < count; row++)
        for (size_t i = 0; i < actions; i++)
            critic_actions(explorer, row)[i] = ppo_action(outputs[row * actions + i]);
    return outputs;
}

static const float *judge(Explorer *explorer, const float *critic, size_t count) {
    Observations inputs = {explorer->critic_features, explorer->states.grids};
    return network_forward(explorer->critic, critic, inputs, count);
}

// The loss is the mean squared miss of the Bellman equation. Leaves the decisions gathered.
static void add_critic_gradients(const Ddpg *ddpg, Explorer *explorer, size_t count) {
    size_t actions = explorer->task->action_count;
    float targets[EXPLORER_ROWS], slopes[EXPLORER_ROWS];
    gather(explorer, count, AFTERWARDS);
    propose(explorer, ddpg->actor.target, count);
    const float *values = judge(explorer, ddpg->critic.target, count);
    gather(explorer, count, AT_DECISION);
    for (size_t row = 0; row < count; row++) {
        Transition transition = explorer->transitions[row];
        targets[row] = transition.reward + transition.weight * values[row];
        memcpy(critic_actions(explorer, row),
               explorer->experience.actions + transition.place * actions, actions * sizeof(float));
    }
    values = judge(explorer, ddpg->critic.parameters, count);
    for (size_t row = 0; row < count; row++) {
        float miss = values[row] - targets[row];
        slopes[row] = 2 * miss / (float)ddpg->settings.batch;
        explorer->sums[SUM_VALUE] += values[row];
        explorer->sums[SUM_VALUE_LOSS] += miss * miss;
    }
    explorer->sums[SUM_SAMPLED] += (double)count;
    network_backward(explorer->critic, ddpg->critic.parameters, slopes,
                     explorer->gradients + ddpg->actor.network.parameter_count);
}

// The loss is the critic's mean value of the actor's choices, negated.
static void add_actor_gradients(const Ddpg *ddpg, Explorer *explorer, size_t count) {
    size_t actions = explorer->task->action_count;
    float slopes[EXPLORER_ROWS], *gradients = explorer->action_gradients;
    for (size_t row = 0; row < count; row++)
        slopes[row] = -1 / (float)ddpg->settings.batch / PPO_SAMPLE_RANGE;
    const float *outputs = propose(explorer, ddpg->actor.parameters, count);
    judge(explorer, ddpg->critic.parameters, count);
    network_feature_gradients(explorer->critic, ddpg->critic.parameters, slopes, actions,
                              gradients);
    // An output that is clipped anyway is led back to the range's end rather than pushed further,
    // so that it never lies where it takes many steps to matter again.
    for (size_t i = 0; i < count * actions; i++)
        if (fabsf(outputs[i]) > PPO_SAMPLE_RANGE && gradients[i] * outputs[i] < 0)
            gradients[i] *= PPO_SAMPLE_RANGE + 1 - fabsf(outputs[i]);
    network_backward(explorer->actor, ddpg->actor.parameters, gradients, explorer->gradients);
}

static size_t parameter_count(const Ddpg *ddpg) {
    return ddpg->actor.network.parameter_count + ddpg->critic.network.parameter_count;
}

static void find_gradients(const Ddpg *ddpg, Explorer *explorer, uint64_t number) {
    const DdpgSettings *settings = &ddpg->settings;
    Random parent = random_stream(ddpg->seed, "replay", number);
    memset(explorer->gradients, 0, parameter_count(ddpg) * sizeof *explorer->gradients);
    for (size_t i = 0, count = 0; i < settings->batch; i++) {
        // Wraps round to a huge number for a learner before this thread's first.
        size_t learner =
            (number * settings->batch + i) % settings->learners - explorer->first_learner;
        if (learner < explorer->task->learner_count) {
            Random random = random_branch(parent, i);
            count += experience_draw(&explorer->experience, learner, settings->return_steps,
                                     settings->discount, &random, &explorer->transitions[count]);
        }
        if (count == EXPLORER_ROWS || (count && i + 1 == settings->batch)) {
            add_critic_gradients(ddpg, explorer, count);
            add_actor_gradients(ddpg, explorer, count);
            count = 0;
        }
    }
}

VECTORISED static void descend(const DdpgSettings *settings, Tracked *tracked, uint64_t number,
                               double rate, const float *gradients) {
    AdamStep step = {number, rate, .max_gradient_norm = settings->max_gradient_norm};
    adam_step(&tracked->adam, step, gradients, tracked->parameters);
    const float *parameters = tracked->parameters;
    float *target = tracked->target, share = (float)settings->target_rate;
    size_t count = tracked->network.parameter_count;
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        target[i] += share * (parameters[i] - target[i]);
}

void ddpg_update(Ddpg *ddpg, uint64_t number, double progress) {
    const DdpgSettings *settings = &ddpg->settings;
#pragma omp parallel for num_threads(ddpg->explorer_count) schedule(static, 1)
    for (size_t i = 0; i < ddpg->explorer_count; i++)
        find_gradients(ddpg, &ddpg->explorers[i], number);
    float *pooled = ddpg->explorers[0].gradients;
    for (size_t i = 1; i < ddpg->explorer_count; i++)
        add_floats(pooled, ddpg->explorers[i].gradients, parameter_count(ddpg));
    ranks_sum_floats(ddpg->ranks, pooled, parameter_count(ddpg));
    descend(settings, &ddpg->actor, number, ramp_at(settings->actor_rate, progress), pooled);
    descend(settings, &ddpg->critic, number, ramp_at(settings->critic_rate, progress),
            pooled + ddpg->actor.network.parameter_count);
}
