// CEDRL's training environment: each learner takes one real person's place among the others.
#pragma once

#include "env/holdout.h"
#include "learn/methods/cedrl/reward.h"

typedef struct {
    Motion motion;
    RewardWeights rewards;
    double first_fade;    // w_fade at the start; 0 trains without a guide
    double heading_noise; // rad, the most by which a learner starts off course
    double astray_share;  // of the episodes, those that start off the guide's track
    double goal_range;    // see Eyesight
    bool briefed_critic;  // the critic gets a briefing in place of the observation
    Holdout holdout;
} ImitationSettings;

// The replays must outlive the task.
bool imitation_task_create(const ImitationSettings *settings, const Replay *replays,
                           size_t replay_count, size_t learner_count, Task **task, Error *error);
