#include "learn/ppo/loss.h"
#include "learn/ppo/state.h"

#include <math.h>
#include <string.h>

static size_t block_length(const Worker *worker, size_t first, size_t end) {
    return end - first < worker->block_rows ? end - first : worker->block_rows;
}

static void sample_actions(const Ppo *ppo, Worker *worker, size_t step) {
    const Task *task = worker->task;
    size_t actions = task->action_count;
    Gaussian policy = {.log_sigmas = ppo->parameters + ppo->log_sigma_offset, .count = actions};
    for (size_t learner = 0; learner < task->learner_count; learner++, policy.means += actions) {
        size_t row = step * task->learner_count + learner;
        if (learner % worker->block_rows == 0)
            policy.means =
                network_forward(worker->actor, ppo->parameters,
                                observations_from(worker->observations, task->shape, row),
                                block_length(worker, learner, task->learner_count));
        float *sample = worker->samples + row * actions;
        for (size_t i = 0; i < actions; i++) {
            float noise = (float)random_normal(&worker->streams[learner]);
            sample[i] = policy.means[i] + expf(policy.log_sigmas[i]) * noise;
            worker->actions[learner * actions + i] = ppo_action(sample[i]);
        }
        worker->log_densities[row] = (float)gaussian_log_density(policy, sample);
    }
}

// Counts rewards in the task's own units, then scales them for the critic.
static void take_feedback(const Ppo *ppo, Worker *worker, Feedback *feedback) {
    double *totals = worker->totals.of;
    for (size_t learner = 0; learner < worker->task->learner_count; learner++, feedback++) {
        if (feedback->state == EPISODE_IDLE)
            continue;
        totals[TOTAL_DECISIONS]++;
        totals[TOTAL_REWARD] += feedback->reward;
        worker->episode_rewards[learner] += feedback->reward;
        feedback->reward *= (float)ppo->settings.reward_scale;
        if (feedback->state == EPISODE_CONTINUES)
            continue;
        totals[TOTAL_EPISODES]++;
        totals[TOTAL_SUCCESSES] += feedback->state == EPISODE_SUCCEEDED;
        totals[TOTAL_EPISODE_REWARD] += worker->episode_rewards[learner];
        worker->episode_rewards[learner] = 0;
    }
}

static void take_briefings(Worker *worker, size_t step) {
    const Task *task = worker->task;
    if (task->briefing_size)
        task->brief(task,
                    worker->briefings.features + step * task->learner_count * task->briefing_size);
}

static void judge(const Ppo *ppo, Worker *worker) {
    const PpoSettings *settings = &ppo->settings;
    size_t learners = worker->task->learner_count, rows = settings->horizon * learners;
    Observations inputs = worker->task->briefing_size ? worker->briefings : worker->observations;
    for (size_t first = 0; first < rows + learners; first += worker->block_rows) {
        size_t length = block_length(worker, first, rows + learners);
        const float *values =
            network_forward(worker->critic, ppo->parameters + ppo->critic_offset,
                            observations_from(inputs, ppo->critic.shape.input, first), length);
        memcpy(worker->values + first, values, length * sizeof *values);
    }
    estimate_advantages(worker->feedback, worker->values, settings->horizon, learners,
                        settings->discount, settings->gae_lambda, worker->advantages);
    double *totals = worker->totals.of;
    for (size_t row = 0; row < rows; row++) {
        if (worker->feedback[row].state == EPISODE_IDLE)
            continue;
        double advantage = worker->advantages[row], target = advantage + worker->values[row];
        totals[TOTAL_ADVANTAGE] += advantage;
        totals[TOTAL_ADVANTAGE_SQUARED] += advantage * advantage;
        totals[TOTAL_RETURN] += target;
        totals[TOTAL_RETURN_SQUARED] += target * target;
    }
}

bool rollout_collect(const Ppo *ppo, Worker *worker, double progress, Error *error) {
    Task *task = worker->task;
    size_t learners = task->learner_count;
    worker->totals = (Totals){0};
    for (size_t learner = 0; learner < learners; learner++)
        worker->streams[learner] = learner_stream(ppo, worker, "episodes", learner);
    if (!task->begin(task, worker->streams, progress, worker->observations, error))
        return false;
    take_briefings(worker, 0);
    for (size_t learner = 0; learner < learners; learner++) {
        worker->streams[learner] = learner_stream(ppo, worker, "actions", learner);
        worker->episode_rewards[learner] = 0;
    }
    for (size_t step = 0; step < ppo->settings.horizon; step++) {
        Feedback *feedback = worker->feedback + step * learners;
        Observations next =
            observations_from(worker->observations, task->shape, (step + 1) * learners);
        sample_actions(ppo, worker, step);
        if (!task->step(task, worker->actions, feedback, next, error))
            return false;
        take_briefings(worker, step + 1);
        take_feedback(ppo, worker, feedback);
    }
    judge(ppo, worker);
    return true;
}
