// Learning to walk: each learner follows random footsteps alone, imitates the nearest recorded
// step, and is pushed harder as the training goes on.
#pragma once

#include "env/task.h"
#include "learn/methods/humanoid/repertoire.h"

typedef struct {
    double foot_sharpness;           // 1/m^2
    double landing_reward;           // for a foot that lands on its target
    double landing_radius;           // m, where that has fallen to 1/e
    double effort_penalty;           // per mean squared change of the actions
    double strongest_push;           // N
    double post_rate;                // per second
    double pushes_from, pushes_full; // the training's progress when pushes begin and stop growing
} LocomotionSettings;

bool locomotion_task_create(const LocomotionSettings *settings, const Clip *clips,
                            size_t clip_count, size_t learner_count, Task **task, Error *error);
