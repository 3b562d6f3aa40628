// How long a training is. Everything that changes over it, such as the learning rate, follows its
// progress from 0 to 1.
#pragma once

#include "learn/recipe.h"

#include <stdint.h>

#define MOST_STEPS 1e15
#define LEAST_MINUTES 1e-4
#define MOST_MINUTES 1e6

// With `steps`, progress is the share of them made, and `minutes` only pauses a run early. Without,
// it is the share of `minutes` used. Zero means absent.
typedef struct {
    size_t steps;
    double minutes;
} Schedule;

typedef struct {
    uint64_t decisions;
    double seconds;      // over all runs of the training
    double run_seconds;  // since it was last started or resumed
    double next_seconds; // the time that another iteration would take
} Spent;

typedef enum { TRAINING_CONTINUES, TRAINING_PAUSED, TRAINING_FINISHED } TrainingState;

// A `minutes` that only pauses concerns one run, so it is taken out of the recipe.
bool schedule_read(Recipe *recipe, Schedule *schedule, Error *error);

double schedule_progress(Schedule schedule, Spent spent);
TrainingState schedule_state(Schedule schedule, Spent spent);
// Until this run stops, at `speed` decisions a second.
double schedule_seconds_left(Schedule schedule, Spent spent, double speed);
