#include "core/machine.h"
#include "core/memory.h"
#include "learn/network/shape_recipe.h"
#include "learn/ppo/loss.h"
#include "learn/ppo/state.h"

#include <math.h>

static const char CRITIC[] = "critic", MOMENTS[] = "adam_moments";

// Small first outputs: every action starts centred, and every value near zero.
static const double OUTPUT_GAIN = 0.01;

static bool collect_rollouts(Ppo *ppo, double progress, Error *error) {
#pragma omp parallel for num_threads(ppo->worker_count) schedule(static, 1)
    for (size_t i = 0; i < ppo->worker_count; i++) {
        Worker *worker = &ppo->workers[i];
        worker->failed = !rollout_collect(ppo, worker, progress, &worker->error);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < ppo->worker_count; i++)
        if (ppo->workers[i].failed)
            ok = FAIL(error, "%s", ppo->workers[i].error.message);
    return ranks_agree(ppo->ranks, ok, error);
}

static Totals sum_totals(const Ppo *ppo) {
    Totals totals = {0};
    for (size_t i = 0; i < ppo->worker_count; i++)
        for (Total total = 0; total < TOTAL_COUNT; total++)
            totals.of[total] += ppo->workers[i].totals.of[total];
    ranks_sum_doubles(ppo->ranks, totals.of, TOTAL_COUNT);
    return totals;
}

static CurvePoints curves_of(const Ppo *ppo, const double *total) {
    double rows = total[TOTAL_DECISIONS];
    double visits = rows * (double)ppo->settings.epochs;
    double unexplained = total[TOTAL_ADVANTAGE_SQUARED] - pow(total[TOTAL_ADVANTAGE], 2) / rows;
    double whole = total[TOTAL_RETURN_SQUARED] - pow(total[TOTAL_RETURN], 2) / rows;
    return (CurvePoints){{
        {"reward", total[TOTAL_EPISODE_REWARD] / total[TOTAL_EPISODES]},
        {"success", total[TOTAL_SUCCESSES] / total[TOTAL_EPISODES]},
        {"decision_reward", total[TOTAL_REWARD] / rows},
        {"kl", total[TOTAL_DIVERGENCE] / visits},
        {"clip_fraction", total[TOTAL_CLIPPED] / visits},
        {"entropy",
         gaussian_entropy(ppo->parameters + ppo->log_sigma_offset, ppo->actor.shape.outputs)},
        {"explained_variance", whole > 0 ? 1 - unexplained / whole : NAN},
        {"policy_loss", total[TOTAL_POLICY_LOSS] / visits},
        {"value_loss", total[TOTAL_VALUE_LOSS] / visits},
    }};
}

static bool iterate(Trainer *trainer, double progress, CurvePoints *curves, Error *error) {
    Ppo *ppo = (Ppo *)trainer;
    if (!collect_rollouts(ppo, progress, error))
        return false;
    Totals totals = sum_totals(ppo);
    update_policy(ppo, &totals, progress);
    totals = sum_totals(ppo);
    if (!isfinite(totals.of[TOTAL_POLICY_LOSS] + totals.of[TOTAL_VALUE_LOSS] +
                  sum_of_squares(ppo->parameters, ppo->parameter_count)))
        return FAIL(error, "the training's numbers are no longer finite; try a lower "
                           "learning_rate, or set max_gradient_norm");
    trainer->tally.decisions += (uint64_t)totals.of[TOTAL_DECISIONS];
    trainer->tally.updates += ppo->settings.epochs * ppo->settings.minibatches;
    *curves = curves_of(ppo, totals.of);
    return true;
}

static bool snapshot(const Trainer *trainer, Policy *policy, Policy *checkpoint, Error *error) {
    const Ppo *ppo = (const Ppo *)trainer;
    return policy_add_network(policy, PPO_ACTOR, &ppo->actor, ppo->parameters, error) &&
           policy_add_array(policy, PPO_LOG_SIGMA, ppo->parameters + ppo->log_sigma_offset,
                            ppo->actor.shape.outputs, error) &&
           policy_add_network(checkpoint, CRITIC, &ppo->critic,
                              ppo->parameters + ppo->critic_offset, error) &&
           policy_add_array(checkpoint, MOMENTS, ppo->adam.moments, 2 * ppo->adam.count, error);
}

static bool set_parameters(Ppo *ppo, const TrainerSetup *setup, Error *error) {
    float *log_sigmas = ppo->parameters + ppo->log_sigma_offset;
    float *critic = ppo->parameters + ppo->critic_offset;
    size_t actions = ppo->actor.shape.outputs;
    network_initialise(&ppo->actor, OUTPUT_GAIN, random_stream(ppo->seed, PPO_ACTOR, 0),
                       ppo->parameters);
    network_initialise(&ppo->critic, OUTPUT_GAIN, random_stream(ppo->seed, CRITIC, 0), critic);
    for (size_t i = 0; i < actions; i++)
        log_sigmas[i] = (float)ppo->settings.initial_log_sigma;
    if (!setup->start)
        return true;
    return policy_read_network(setup->start, PPO_ACTOR, &ppo->actor, ppo->parameters, error) &&
           policy_read_array(setup->start, PPO_LOG_SIGMA, log_sigmas, actions, error) &&
           (!setup->checkpoint ||
            policy_read_network(setup->checkpoint, CRITIC, &ppo->critic, critic, error)) &&
           (!setup->resuming || policy_read_array(setup->checkpoint, MOMENTS, ppo->adam.moments,
                                                  2 * ppo->adam.count, error));
}

static bool create_tasks(Ppo *ppo, const TrainerSetup *setup, const TaskFactory *factory,
                         Error *error) {
    LearnerShare shares[MAX_THREADS];
    size_t count = 0;
    if (!share_learners(setup, factory, ppo->settings.learners, shares, &count, error) ||
        !ALLOCATE(ppo->workers, count, error))
        return false;
    ppo->worker_count = count;
    for (size_t i = 0; i < count; i++) {
        ppo->workers[i].first_learner = shares[i].first;
        if (!factory->create(factory, shares[i].count, &ppo->workers[i].task, error))
            return false;
    }
    return true;
}

static bool create_networks(Ppo *ppo, Recipe *recipe, Error *error) {
    const Task *task = ppo->workers[0].task;
    ObservationShape judged = task->briefing_size ? briefing_shape(task) : task->shape;
    if (!network_from_recipe(recipe, task->shape, task->action_count, &ppo->actor, error) ||
        !network_from_recipe(recipe, judged, 1, &ppo->critic, error))
        return false;
    ppo->log_sigma_offset = ppo->actor.parameter_count;
    ppo->critic_offset = ppo->log_sigma_offset + task->action_count;
    ppo->parameter_count = ppo->critic_offset + ppo->critic.parameter_count;
    bool ok = ALLOCATE(ppo->parameters, ppo->parameter_count, error) &&
              adam_create(ppo->parameter_count, &ppo->adam, error);
    for (size_t i = 0; ok && i < ppo->worker_count; i++)
        ok = worker_create(ppo, &ppo->workers[i], error);
    return ok;
}

static void destroy(Trainer *trainer) {
    Ppo *ppo = (Ppo *)trainer;
    for (size_t i = 0; i < ppo->worker_count; i++)
        worker_free(&ppo->workers[i]);
    free(ppo->workers);
    free(ppo->parameters);
    adam_free(&ppo->adam);
    free(ppo);
}

bool ppo_create(const TrainerSetup *setup, const TaskFactory *factory, Trainer **trainer,
                Error *error) {
    Ppo *ppo = NULL;
    if (!ALLOCATE(ppo, 1, error))
        return false;
    ppo->trainer = (Trainer){.iterate = iterate, .snapshot = snapshot, .destroy = destroy};
    ppo->seed = setup->seed;
    ppo->ranks = setup->ranks;
    if (!ppo_settings_read(setup->recipe, &ppo->settings, error) ||
        !create_tasks(ppo, setup, factory, error) || !create_networks(ppo, setup->recipe, error) ||
        !set_parameters(ppo, setup, error)) {
        destroy(&ppo->trainer);
        return false;
    }
    *trainer = &ppo->trainer;
    return true;
}
