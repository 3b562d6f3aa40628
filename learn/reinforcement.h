// What the reinforcement learners, PPO and DDPG, have in common.
#pragma once

#include "env/task.h"
#include "learn/trainer.h"

#include <math.h>

// The parts of a policy trained by them: a network giving each action's mean and, from PPO alone,
// one number per action.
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

// A value that moves linearly over the training.
typedef struct {
    double first, last;
} Ramp;

static inline double ramp_at(Ramp ramp, double progress) {
    return ramp.first + (ramp.last - ramp.first) * progress;
}

// The recipe's `trainer`, in a method that offers the choice.
typedef enum { TRAINER_PPO, TRAINER_DDPG, TRAINER_TD3, TRAINER_MADDPG } TrainerKind;

static inline bool trainer_kind_read(Recipe *recipe, TrainerKind *kind, Error *error) {
    static const char *const NAMES[] = {"ppo", "ddpg", "td3", "maddpg", NULL};
    int choice = 0;
    bool ok = recipe_read(
        recipe, (Setting[]){{"trainer", "ppo", .choice = &choice, .choices = NAMES}, {0}}, error);
    *kind = (TrainerKind)choice;
    return ok;
}

// In a team whose members have networks of their own, each has a seat, and a curve of its reward
// per decision.
enum { MOST_SEATS = 6 };
const char *seat_curve(size_t seat);

enum { MAX_LEARNERS = 1 << 16, LARGEST_BUFFER = 1 << 22 };

// One thread's learners, counted among those of all threads and ranks.
typedef struct {
    size_t first, count;
} LearnerShare;

// Deals the groups of learners out to the ranks, and this rank's to its threads. `shares` has room
// for MAX_THREADS.
bool share_learners(const TrainerSetup *setup, const TaskFactory *factory, size_t learners,
                    LearnerShare *shares, size_t *count, Error *error);

void add_floats(float *totals, const float *values, size_t count);
