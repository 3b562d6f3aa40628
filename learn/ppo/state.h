// Private to learn/ppo/: the trainer, and the part of it that each thread owns.
#pragma once

#include "learn/network/adam.h"
#include "learn/network/workspace.h"
#include "learn/ppo/ppo.h"
#include "learn/ppo/settings.h"

// Rows per pass: enough to repay packing the weights, few enough to stay in a core's cache.
enum { MOST_BLOCK_ROWS = 512 };

// Sums over an iteration, which add up across threads and ranks.
typedef enum {
    TOTAL_DECISIONS, // the rows in which a learner was not idle
    TOTAL_EPISODES,  // those that ended
    TOTAL_SUCCESSES,
    TOTAL_EPISODE_REWARD,
    TOTAL_REWARD,
    TOTAL_ADVANTAGE,
    TOTAL_ADVANTAGE_SQUARED,
    TOTAL_RETURN,
    TOTAL_RETURN_SQUARED,
    TOTAL_POLICY_LOSS,
    TOTAL_VALUE_LOSS,
    TOTAL_DIVERGENCE,
    TOTAL_CLIPPED,
    TOTAL_COUNT,
} Total;

typedef struct {
    double of[TOTAL_COUNT];
} Totals;

typedef struct {
    Task *task;
    size_t first_learner; // its first one's index among those of all threads and ranks
    size_t block_rows;    // the most in one pass
    Workspace *actor, *critic;
    Random *streams;         // [learners]
    float *actions;          // [learners][actions]
    double *episode_rewards; // [learners], so far

    // The rollout: [horizon][learners], and one step more for the first three.
    Observations observations;
    Observations briefings; // empty unless the task briefs the critic
    float *values;
    float *samples; // [actions] each, before they are clipped for the task
    float *log_densities, *advantages;
    Feedback *feedback;

    uint32_t *order;         // [learners][horizon]: each learner's rows, shuffled for an epoch
    Observations block;      // [block_rows]
    Observations briefed;    // the same rows' briefings
    float *output_gradients; // [block_rows][actions]
    float *gradients;        // laid out like the parameters

    Totals totals;
    bool failed;
    Error error;
} Worker;

typedef struct {
    Trainer trainer;
    PpoSettings settings;
    uint64_t seed;
    Ranks ranks;

    Network actor, critic;
    float *parameters; // the actor's, the log sigmas, then the critic's
    size_t log_sigma_offset, critic_offset, parameter_count;
    Adam adam;

    Worker *workers;
    size_t worker_count;
} Ppo;

static inline ObservationShape briefing_shape(const Task *task) {
    return (ObservationShape){.features = task->briefing_size};
}

bool worker_create(const Ppo *ppo, Worker *worker, Error *error);
void worker_free(Worker *worker);

// A learner's stream in this iteration, the same whichever thread or rank has that learner.
Random learner_stream(const Ppo *ppo, const Worker *worker, const char *purpose, size_t learner);

// Fills the worker's rollout with the current policy, and judges it with the critic.
bool rollout_collect(const Ppo *ppo, Worker *worker, double progress, Error *error);

// Runs the epochs of gradient steps on the rollouts that `totals` sums up.
void update_policy(Ppo *ppo, const Totals *totals, double progress);
