// A batch takes its transitions from a seat's learners in turn. So each thread works on its own
// replay memory, and the batches are the same at any number of threads or ranks.
#include "core/machine.h"
#include "learn/ddpg/critic_inputs.h"

#include <string.h>

static const double BLUR_LIMIT = 2.5; // standard deviations, as in TD3

// One gradient step of one seat.
typedef struct {
    size_t seat;
    uint64_t number;
    bool moves_actor; // and the targets
} Update;

// Where a critic's gradients start, after the actor's and those of the critics before it.
static size_t critic_offset(const Ddpg *ddpg, size_t critic) {
    const Seat *seat = ddpg->seats;
    return seat->actor.network.parameter_count + critic * seat->critics->network.parameter_count;
}

size_t seat_parameter_count(const Ddpg *ddpg) {
    return critic_offset(ddpg, ddpg->critic_count);
}

static const float *judge(Explorer *explorer, const float *critic, size_t count) {
    Observations inputs = {explorer->critic_features, explorer->states.grids};
    return network_forward(explorer->critic, critic, inputs, count);
}

// An actor cannot then profit from a narrow peak that a critic has made up.
static void blur_actions(const Ddpg *ddpg, Explorer *explorer, size_t count) {
    for (size_t row = 0; row < count; row++) {
        float *action = critic_own_action(ddpg, explorer, row);
        for (size_t i = 0; i < explorer->task->action_count; i++) {
            double draw = fmin(fmax(random_normal(&explorer->blurs[row]), -BLUR_LIMIT), BLUR_LIMIT);
            action[i] = (float)fmin(fmax(action[i] + ddpg->settings.target_noise * draw, -1), 1);
        }
    }
}

static void find_targets(const Ddpg *ddpg, const Seat *seat, Explorer *explorer, size_t count,
                         float *targets) {
    critic_inputs_gather(ddpg, explorer, count, AFTERWARDS);
    if (ddpg->settings.target_noise > 0)
        blur_actions(ddpg, explorer, count);
    for (size_t critic = 0; critic < ddpg->critic_count; critic++) {
        const float *values = judge(explorer, seat->critics[critic].target, count);
        for (size_t row = 0; row < count; row++) {
            const Transition *transition = &explorer->transitions[row];
            float target = transition->reward + transition->weight * values[row];
            targets[row] = critic && targets[row] < target ? targets[row] : target;
        }
    }
}

// The loss is the mean squared miss of the Bellman equation. Leaves the decisions gathered.
static void add_critic_gradients(const Ddpg *ddpg, const Seat *seat, Explorer *explorer,
                                 size_t count) {
    float targets[EXPLORER_ROWS] = {0}, slopes[EXPLORER_ROWS];
    find_targets(ddpg, seat, explorer, count, targets);
    critic_inputs_gather(ddpg, explorer, count, AT_DECISION);
    for (size_t critic = 0; critic < ddpg->critic_count; critic++) {
        const float *parameters = seat->critics[critic].parameters;
        const float *values = judge(explorer, parameters, count);
        for (size_t row = 0; row < count; row++) {
            float miss = values[row] - targets[row];
            slopes[row] = 2 * miss / (float)ddpg->settings.batch;
            explorer->sums[SUM_VALUE] += values[row];
            explorer->sums[SUM_VALUE_LOSS] += miss * miss;
        }
        explorer->sums[SUM_SAMPLED] += (double)count;
        network_backward(explorer->critic, parameters, slopes,
                         explorer->gradients + critic_offset(ddpg, critic));
    }
}

// The loss is the first critic's mean value of the actor's choices, negated.
static void add_actor_gradients(const Ddpg *ddpg, const Seat *seat, Explorer *explorer,
                                size_t count) {
    size_t actions = explorer->task->action_count;
    float slopes[EXPLORER_ROWS], *gradients = explorer->action_gradients;
    for (size_t row = 0; row < count; row++)
        slopes[row] = -1 / (float)ddpg->settings.batch / PPO_SAMPLE_RANGE;
    const float *outputs = critic_inputs_propose(ddpg, explorer, seat->actor.parameters, count);
    judge(explorer, seat->critics->parameters, count);
    network_feature_gradients(explorer->critic, seat->critics->parameters, slopes, actions,
                              gradients);
    // An output that is clipped anyway is led back to the range's end rather than pushed further,
    // so that it never lies where it takes many steps to matter again.
    for (size_t i = 0; i < count * actions; i++)
        if (fabsf(outputs[i]) > PPO_SAMPLE_RANGE && gradients[i] * outputs[i] < 0)
            gradients[i] *= PPO_SAMPLE_RANGE + 1 - fabsf(outputs[i]);
    network_backward(explorer->actor, seat->actor.parameters, gradients, explorer->gradients);
}

static void find_gradients(const Ddpg *ddpg, Explorer *explorer, Update update) {
    const DdpgSettings *settings = &ddpg->settings;
    const Seat *seat = &ddpg->seats[update.seat];
    Random parent = random_stream(ddpg->seed, "replay", update.number);
    size_t seated = settings->learners / ddpg->seat_count;
    memset(explorer->gradients, 0, seat_parameter_count(ddpg) * sizeof *explorer->gradients);
    for (size_t i = 0, count = 0; i < settings->batch; i++) {
        // Wraps round to a huge number for a learner before this thread's first.
        size_t learner = (update.number * settings->batch + i) % seated * ddpg->seat_count +
                         update.seat - explorer->first_learner;
        if (learner < explorer->task->learner_count) {
            Random *random = &explorer->blurs[count];
            *random = random_branch(parent, update.seat * settings->batch + i);
            count += experience_draw(&explorer->experience, learner, settings->return_steps,
                                     settings->discount, random, &explorer->transitions[count]);
        }
        if (count == EXPLORER_ROWS || (count && i + 1 == settings->batch)) {
            add_critic_gradients(ddpg, seat, explorer, count);
            if (update.moves_actor)
                add_actor_gradients(ddpg, seat, explorer, count);
            count = 0;
        }
    }
}

static void descend(const DdpgSettings *settings, Tracked *tracked, uint64_t number, double rate,
                    const float *gradients) {
    AdamStep step = {number, rate, .max_gradient_norm = settings->max_gradient_norm};
    adam_step(&tracked->adam, step, gradients, tracked->parameters);
}

VECTORISED static void move_target(const DdpgSettings *settings, Tracked *tracked) {
    const float *parameters = tracked->parameters;
    float *target = tracked->target, share = (float)settings->target_rate;
    size_t count = tracked->network.parameter_count;
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        target[i] += share * (parameters[i] - target[i]);
}

static void update_seat(Ddpg *ddpg, Update update, double progress) {
    const DdpgSettings *settings = &ddpg->settings;
#pragma omp parallel for num_threads(ddpg->explorer_count) schedule(static, 1)
    for (size_t i = 0; i < ddpg->explorer_count; i++)
        find_gradients(ddpg, &ddpg->explorers[i], update);
    float *pooled = ddpg->explorers[0].gradients;
    for (size_t i = 1; i < ddpg->explorer_count; i++)
        add_floats(pooled, ddpg->explorers[i].gradients, seat_parameter_count(ddpg));
    ranks_sum_floats(ddpg->ranks, pooled, seat_parameter_count(ddpg));

    Seat *seat = &ddpg->seats[update.seat];
    for (size_t i = 0; i < ddpg->critic_count; i++)
        descend(settings, &seat->critics[i], update.number,
                ramp_at(settings->critic_rate, progress), pooled + critic_offset(ddpg, i));
    if (!update.moves_actor)
        return;
    descend(settings, &seat->actor, update.number / settings->actor_delay,
            ramp_at(settings->actor_rate, progress), pooled);
    move_target(settings, &seat->actor);
    for (size_t i = 0; i < ddpg->critic_count; i++)
        move_target(settings, &seat->critics[i]);
}

void ddpg_update(Ddpg *ddpg, uint64_t number, double progress) {
    for (size_t seat = 0; seat < ddpg->seat_count; seat++)
        update_seat(ddpg, (Update){seat, number, number % ddpg->settings.actor_delay == 0},
                    progress);
}
