// Proximal policy optimisation (Schulman et al. 2017) of a Gaussian policy, on any task.
#pragma once

#include "env/task.h"
#include "learn/trainer.h"

#include <math.h>

// The parts of a policy trained here: a network giving each action's mean, and one number per
// action.
#define PPO_ACTOR "actor"
#define PPO_LOG_SIGMA "log_sigma"

// At the first sigma of 1, this range cuts off only 0.3% of the samples.
#define PPO_SAMPLE_RANGE 3.0F

// What the environment is given, in [-1, 1], for a sample of mean + exp(log_sigma) * normal noise.
static inline float ppo_action(float sample) {
    return fminf(fmaxf(sample, -PPO_SAMPLE_RANGE), PPO_SAMPLE_RANGE) / PPO_SAMPLE_RANGE;
}

// Makes each thread's task. A method embeds this as the first member of its task's settings.
typedef struct TaskFactory TaskFactory;
struct TaskFactory {
    bool (*create)(const TaskFactory *factory, size_t learner_count, Task **task, Error *error);
    size_t group; // so many consecutive learners must be in one task; 0 is the same as 1
};

// Reads PPO's keys and the network's from the recipe. The factory is used only during this call.
bool ppo_create(const TrainerSetup *setup, const TaskFactory *factory, Trainer **trainer,
                Error *error);
