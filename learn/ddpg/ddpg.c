#include "core/machine.h"
#include "core/memory.h"
#include "learn/ddpg/state.h"
#include "learn/network/shape_recipe.h"

#include <string.h>

// The parts of a policy and its checkpoint that hold one network's state.
typedef struct {
    const char *network, *target, *moments;
} PartNames;

static const PartNames ACTOR = {PPO_ACTOR, "target_actor", "actor_moments"};
static const PartNames CRITIC = {"action_critic", "target_critic", "critic_moments"};

// Small first outputs: every action starts centred, and every value near zero.
static const double OUTPUT_GAIN = 0.01;

static bool explore(Ddpg *ddpg, double progress, Error *error) {
#pragma omp parallel for num_threads(ddpg->explorer_count) schedule(static, 1)
    for (size_t i = 0; i < ddpg->explorer_count; i++) {
        Explorer *explorer = &ddpg->explorers[i];
        explorer->failed = !explorer_play(ddpg, explorer, progress, &explorer->error);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < ddpg->explorer_count; i++)
        if (ddpg->explorers[i].failed)
            ok = FAIL(error, "%s", ddpg->explorers[i].error.message);
    return ranks_agree(ddpg->ranks, ok, error);
}

static bool is_finite(const Tracked *tracked) {
    return isfinite(sum_of_squares(tracked->parameters, tracked->network.parameter_count));
}

static bool iterate(Trainer *trainer, double progress, CurvePoints *curves, Error *error) {
    Ddpg *ddpg = (Ddpg *)trainer;
    if (!explore(ddpg, progress, error))
        return false;
    for (size_t i = 1; i <= ddpg->settings.updates; i++)
        ddpg_update(ddpg, trainer->tally.updates + i, progress);
    double sums[SUM_COUNT] = {0};
    for (size_t i = 0; i < ddpg->explorer_count; i++)
        for (DdpgSum sum = 0; sum < SUM_COUNT; sum++)
            sums[sum] += ddpg->explorers[i].sums[sum];
    ranks_sum_doubles(ddpg->ranks, sums, SUM_COUNT);
    if (!isfinite(sums[SUM_VALUE_LOSS]) || !is_finite(&ddpg->actor) || !is_finite(&ddpg->critic))
        return FAIL(error, "the training's numbers are no longer finite; try a lower "
                           "learning_rate and critic_rate, or set max_gradient_norm");
    trainer->tally.decisions += (uint64_t)sums[SUM_DECISIONS];
    trainer->tally.updates += ddpg->settings.updates;
    *curves = (CurvePoints){{
        {"reward", sums[SUM_EPISODE_REWARD] / sums[SUM_EPISODES]},
        {"success", sums[SUM_SUCCESSES] / sums[SUM_EPISODES]},
        {"decision_reward", sums[SUM_REWARD] / sums[SUM_DECISIONS]},
        {"value", sums[SUM_VALUE] / sums[SUM_SAMPLED]},
        {"value_loss", sums[SUM_VALUE_LOSS] / sums[SUM_SAMPLED]},
    }};
    return true;
}

static bool save(const Tracked *tracked, PartNames names, Policy *home, Policy *checkpoint,
                 Error *error) {
    size_t count = tracked->network.parameter_count;
    return policy_add_network(home, names.network, &tracked->network, tracked->parameters, error) &&
           policy_add_array(checkpoint, names.target, tracked->target, count, error) &&
           policy_add_array(checkpoint, names.moments, tracked->adam.moments, 2 * count, error);
}

static bool snapshot(const Trainer *trainer, Policy *policy, Policy *checkpoint, Error *error) {
    const Ddpg *ddpg = (const Ddpg *)trainer;
    return save(&ddpg->actor, ACTOR, policy, checkpoint, error) &&
           save(&ddpg->critic, CRITIC, checkpoint, checkpoint, error);
}

// `home` has the weights to begin with, or is NULL.
static bool prepare(Tracked *tracked, PartNames names, const TrainerSetup *setup,
                    const Policy *home, Error *error) {
    const Network *network = &tracked->network;
    size_t count = network->parameter_count;
    if (!ALLOCATE(tracked->parameters, count, error) || !ALLOCATE(tracked->target, count, error) ||
        !adam_create(count, &tracked->adam, error))
        return false;
    network_initialise(network, OUTPUT_GAIN, random_stream(setup->seed, names.network, 0),
                       tracked->parameters);
    if (home && !policy_read_network(home, names.network, network, tracked->parameters, error))
        return false;
    memcpy(tracked->target, tracked->parameters, count * sizeof *tracked->target);
    return !setup->resuming ||
           (policy_read_array(setup->checkpoint, names.target, tracked->target, count, error) &&
            policy_read_array(setup->checkpoint, names.moments, tracked->adam.moments, 2 * count,
                              error));
}

static bool create_networks(Ddpg *ddpg, const TrainerSetup *setup, Error *error) {
    const Task *task = ddpg->explorers[0].task;
    ObservationShape with_actions = task->shape;
    with_actions.features += task->action_count;
    // A checkpoint of PPO's has a critic of states alone, which is of no use here.
    bool has_critic = setup->checkpoint && policy_find(setup->checkpoint, CRITIC.network);
    bool ok = network_from_recipe(setup->recipe, task->shape, task->action_count,
                                  &ddpg->actor.network, error) &&
              network_from_recipe(setup->recipe, with_actions, 1, &ddpg->critic.network, error) &&
              prepare(&ddpg->actor, ACTOR, setup, setup->start, error) &&
              prepare(&ddpg->critic, CRITIC, setup, has_critic ? setup->checkpoint : NULL, error);
    for (size_t i = 0; ok && i < ddpg->explorer_count; i++)
        ok = explorer_create(ddpg, &ddpg->explorers[i], error);
    return ok;
}

static bool create_tasks(Ddpg *ddpg, const TrainerSetup *setup, const TaskFactory *factory,
                         Error *error) {
    LearnerShare shares[MAX_THREADS];
    size_t count = 0;
    if (!share_learners(setup, factory, ddpg->settings.learners, shares, &count, error) ||
        !ALLOCATE(ddpg->explorers, count, error))
        return false;
    ddpg->explorer_count = count;
    for (size_t i = 0; i < count; i++) {
        ddpg->explorers[i].first_learner = shares[i].first;
        if (!factory->create(factory, shares[i].count, &ddpg->explorers[i].task, error))
            return false;
    }
    return true;
}

static void tracked_free(Tracked *tracked) {
    free(tracked->parameters);
    free(tracked->target);
    adam_free(&tracked->adam);
}

static void destroy(Trainer *trainer) {
    Ddpg *ddpg = (Ddpg *)trainer;
    for (size_t i = 0; i < ddpg->explorer_count; i++)
        explorer_free(&ddpg->explorers[i]);
    free(ddpg->explorers);
    tracked_free(&ddpg->actor);
    tracked_free(&ddpg->critic);
    free(ddpg);
}

bool ddpg_create(const TrainerSetup *setup, const TaskFactory *factory, Trainer **trainer,
                 Error *error) {
    Ddpg *ddpg = NULL;
    if (!ALLOCATE(ddpg, 1, error))
        return false;
    ddpg->trainer = (Trainer){.iterate = iterate, .snapshot = snapshot, .destroy = destroy};
    ddpg->seed = setup->seed;
    ddpg->ranks = setup->ranks;
    if (!ddpg_settings_read(setup->recipe, &ddpg->settings, error) ||
        !create_tasks(ddpg, setup, factory, error) || !create_networks(ddpg, setup, error)) {
        destroy(&ddpg->trainer);
        return false;
    }
    *trainer = &ddpg->trainer;
    return true;
}
