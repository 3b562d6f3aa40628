#include "core/memory.h"
#include "learn/ddpg/state.h"

#include <string.h>

bool explorer_create(const Ddpg *ddpg, Explorer *explorer, Error *error) {
    const Task *task = explorer->task;
    const Network *actor = &ddpg->actor.network, *critic = &ddpg->critic.network;
    size_t learners = task->learner_count, actions = task->action_count;
    return workspace_create(actor, EXPLORER_ROWS, &explorer->actor, error) &&
           workspace_create(critic, EXPLORER_ROWS, &explorer->critic, error) &&
           experience_create(task, ddpg->settings.memory, &explorer->experience, error) &&
           ALLOCATE(explorer->streams, learners, error) &&
           observations_create(task->shape, learners, &explorer->seen, error) &&
           observations_create(task->shape, learners, &explorer->next, error) &&
           ALLOCATE(explorer->actions, learners * actions, error) &&
           ALLOCATE(explorer->feedback, learners, error) &&
           ALLOCATE(explorer->episode_rewards, learners, error) &&
           observations_create(task->shape, EXPLORER_ROWS, &explorer->states, error) &&
           ALLOCATE(explorer->critic_features, EXPLORER_ROWS * critic->shape.input.features,
                    error) &&
           ALLOCATE(explorer->action_gradients, EXPLORER_ROWS * actions, error) &&
           ALLOCATE(explorer->gradients, actor->parameter_count + critic->parameter_count, error);
}

void explorer_free(Explorer *explorer) {
    if (explorer->task)
        explorer->task->destroy(explorer->task);
    workspace_destroy(explorer->actor);
    workspace_destroy(explorer->critic);
    experience_free(&explorer->experience);
    free(explorer->streams);
    observations_free(&explorer->seen);
    observations_free(&explorer->next);
    free(explorer->actions);
    free(explorer->feedback);
    free(explorer->episode_rewards);
    observations_free(&explorer->states);
    free(explorer->critic_features);
    free(explorer->action_gradients);
    free(explorer->gradients);
}

// A learner's stream is the same whichever thread or rank has that learner.
static void deal_streams(const Ddpg *ddpg, Explorer *explorer, const char *purpose) {
    Random parent = random_stream(ddpg->seed, purpose, ddpg->trainer.tally.iterations);
    for (size_t i = 0; i < explorer->task->learner_count; i++)
        explorer->streams[i] = random_branch(parent, explorer->first_learner + i);
}

static void choose_actions(const Ddpg *ddpg, Explorer *explorer, double progress) {
    const Task *task = explorer->task;
    double chance = ramp_at(ddpg->settings.exploration, progress);
    double spread = PPO_SAMPLE_RANGE * ramp_at(ddpg->settings.noise, progress);
    const float *output = NULL;
    float *action = explorer->actions;
    for (size_t learner = 0; learner < task->learner_count; learner++) {
        size_t left = task->learner_count - learner;
        if (learner % EXPLORER_ROWS == 0)
            output = network_forward(explorer->actor, ddpg->actor.parameters,
                                     observations_from(explorer->seen, task->shape, learner),
                                     left < EXPLORER_ROWS ? left : EXPLORER_ROWS);
        Random *random = &explorer->streams[learner];
        bool noisy = random_uniform(random) < chance;
        for (size_t i = 0; i < task->action_count; i++)
            *action++ =
                ppo_action(*output++ + (noisy ? (float)(spread * random_normal(random)) : 0));
    }
}

// Counts rewards in the task's own units, and scales them for the critic.
static void remember(const Ddpg *ddpg, Explorer *explorer, size_t learner) {
    const Task *task = explorer->task;
    Feedback feedback = explorer->feedback[learner];
    experience_add(
        &explorer->experience, learner, observations_from(explorer->seen, task->shape, learner),
        explorer->actions + learner * task->action_count,
        (Feedback){feedback.reward * (float)ddpg->settings.reward_scale, feedback.state});
    if (feedback.state == EPISODE_IDLE)
        return;
    explorer->sums[SUM_DECISIONS]++;
    explorer->sums[SUM_REWARD] += feedback.reward;
    explorer->episode_rewards[learner] += feedback.reward;
    if (feedback.state == EPISODE_CONTINUES)
        return;
    explorer->sums[SUM_EPISODES]++;
    explorer->sums[SUM_SUCCESSES] += feedback.state == EPISODE_SUCCEEDED;
    explorer->sums[SUM_EPISODE_REWARD] += explorer->episode_rewards[learner];
    explorer->episode_rewards[learner] = 0;
}

bool explorer_play(const Ddpg *ddpg, Explorer *explorer, double progress, Error *error) {
    Task *task = explorer->task;
    memset(explorer->sums, 0, sizeof explorer->sums);
    memset(explorer->episode_rewards, 0, task->learner_count * sizeof *explorer->episode_rewards);
    deal_streams(ddpg, explorer, "episodes");
    if (!task->begin(task, explorer->streams, progress, explorer->seen, error))
        return false;
    deal_streams(ddpg, explorer, "actions");
    for (size_t step = 0; step < ddpg->settings.horizon; step++) {
        choose_actions(ddpg, explorer, progress);
        if (!task->step(task, explorer->actions, explorer->feedback, explorer->next, error))
            return false;
        for (size_t learner = 0; learner < task->learner_count; learner++)
            remember(ddpg, explorer, learner);
        observations_copy(explorer->seen, explorer->next, task->shape, task->learner_count);
    }
    for (size_t learner = 0; learner < task->learner_count; learner++)
        experience_close(&explorer->experience, learner,
                         observations_from(explorer->seen, task->shape, learner));
    return true;
}
