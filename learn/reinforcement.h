// What the reinforcement learners, PPO and DDPG, have in common.
#pragma once

#include "learn/ppo/ppo.h"
#include "learn/ppo/settings.h"

enum { MAX_LEARNERS = 1 << 16, LARGEST_BUFFER = 1 << 22 };

// One thread's learners, counted among those of all threads and ranks.
typedef struct {
    size_t first, count;
} LearnerShare;

// Deals the learners out to the ranks, and this rank's to its threads. `shares` has room for
// MAX_THREADS.
bool share_learners(const TrainerSetup *setup, const TaskFactory *factory, size_t learners,
                    LearnerShare *shares, size_t *count, Error *error);

void add_floats(float *totals, const float *values, size_t count);
