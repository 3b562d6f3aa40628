#include "core/memory.h"
#include "learn/ddpg/state.h"

#include <string.h>

bool explorer_create(const Ddpg *ddpg, Explorer *explorer, Error *error) {
    const Task *task = explorer->task;
    const Network *actor = &ddpg->seats->actor.network, *critic = &ddpg->seats->critics->network;
    size_t learners = task->learner_count, actions = task->action_count;
    return workspace_create(actor, EXPLORER_ROWS, &explorer->actor, error) &&
           workspace_create(critic, EXPLORER_ROWS, &explorer->critic, error) &&
           experience_create(task, ddpg->settings.memory, ddpg->form.variant == DDPG_MULTI_AGENT,
                             &explorer->experience, error) &&
           ALLOCATE(explorer->streams, learners, error) &&
           observations_create(task->shape, learners, &explorer->seen, error) &&
           observations_create(task->shape, learners, &explorer->next, error) &&
           ALLOCATE(explorer->actions, learners * actions, error) &&
           ALLOCATE(explorer->briefings, learners * task->briefing_size, error) &&
           ALLOCATE(explorer->feedback, learners, error) &&
           ALLOCATE(explorer->episode_rewards, learners, error) &&
           observations_create(task->shape, EXPLORER_ROWS, &explorer->states, error) &&
           ALLOCATE(explorer->critic_features, EXPLORER_ROWS * critic->shape.input.features,
                    error) &&
           ALLOCATE(explorer->action_gradients, EXPLORER_ROWS * actions, error) &&
           ALLOCATE(explorer->gradients, seat_parameter_count(ddpg), error);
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
    free(explorer->briefings);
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

// The outputs for up to EXPLORER_ROWS learners of one seat, from `first` on.
static const float *run_actor(const Ddpg *ddpg, Explorer *explorer, size_t first) {
    const Task *task = explorer->task;
    size_t rows = 0;
    for (size_t i = first; i < task->learner_count && rows < EXPLORER_ROWS; i += ddpg->seat_count)
        observations_copy(observations_from(explorer->states, task->shape, rows++),
                          observations_from(explorer->seen, task->shape, i), task->shape, 1);
    return network_forward(explorer->actor, ddpg->seats[first % ddpg->seat_count].actor.parameters,
                           explorer->states, rows);
}

static void choose_actions(const Ddpg *ddpg, Explorer *explorer, size_t seat, double progress) {
    const Task *task = explorer->task;
    double chance = ramp_at(ddpg->settings.exploration, progress);
    double spread = PPO_SAMPLE_RANGE * ramp_at(ddpg->settings.noise, progress);
    const float *output = NULL;
    for (size_t row = 0; row < task->learner_count / ddpg->seat_count; row++) {
        size_t learner = row * ddpg->seat_count + seat;
        if (row % EXPLORER_ROWS == 0)
            output = run_actor(ddpg, explorer, learner);
        Random *random = &explorer->streams[learner];
        bool noisy = random_uniform(random) < chance;
        for (size_t i = 0; i < task->action_count; i++)
            explorer->actions[learner * task->action_count + i] =
                ppo_action(*output++ + (noisy ? (float)(spread * random_normal(random)) : 0));
    }
}

static void take_briefings(Explorer *explorer) {
    if (explorer->experience.briefing_size)
        explorer->task->brief(explorer->task, explorer->briefings);
}

static void remember_briefing(Explorer *explorer, size_t learner) {
    experience_brief(&explorer->experience, learner,
                     explorer->briefings + learner * explorer->task->briefing_size);
}

// Counts rewards in the task's own units, and scales them for the critic.
static void remember(const Ddpg *ddpg, Explorer *explorer, size_t seat, size_t learner) {
    const Task *task = explorer->task;
    Feedback feedback = explorer->feedback[learner];
    experience_add(
        &explorer->experience, learner, observations_from(explorer->seen, task->shape, learner),
        explorer->actions + learner * task->action_count,
        (Feedback){feedback.reward * (float)ddpg->settings.reward_scale, feedback.state});
    remember_briefing(explorer, learner);
    if (feedback.state == EPISODE_IDLE)
        return;
    explorer->sums[SUM_SEAT_DECISIONS + seat]++;
    explorer->sums[SUM_SEAT_REWARD + seat] += feedback.reward;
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
        take_briefings(explorer);
        for (size_t seat = 0; seat < ddpg->seat_count; seat++)
            choose_actions(ddpg, explorer, seat, progress);
        if (!task->step(task, explorer->actions, explorer->feedback, explorer->next, error))
            return false;
        for (size_t seat = 0; seat < ddpg->seat_count; seat++)
            for (size_t learner = seat; learner < task->learner_count; learner += ddpg->seat_count)
                remember(ddpg, explorer, seat, learner);
        observations_copy(explorer->seen, explorer->next, task->shape, task->learner_count);
    }
    take_briefings(explorer);
    for (size_t learner = 0; learner < task->learner_count; learner++) {
        experience_close(&explorer->experience, learner,
                         observations_from(explorer->seen, task->shape, learner));
        remember_briefing(explorer, learner);
    }
    return true;
}
