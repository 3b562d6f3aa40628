// The controller's training environment. Each learner takes the place of one recorded person, among
// the replayed others, and is rewarded for keeping to the diagram's speed.
#pragma once

#include "env/task.h"
#include "learn/methods/ccp/controller.h"

typedef struct {
    Controller controller;
    Holdout holdout;
    double detour_penalty; // for each m/s of its speed that brings it no nearer to its goal
    double time_limit;     // s, for each episode
} PacingSettings;

// The task takes the walker over, even if this fails. The replays must outlive it.
bool pacing_task_create(const PacingSettings *settings, Model *walker, const Replay *replays,
                        size_t replay_count, size_t learner_count, Task **task, Error *error);
