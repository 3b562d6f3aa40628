// What the locomotion controller sees, and what its actions mean. Trained weights depend on both.
#pragma once

#include "learn/methods/humanoid/gait.h"

enum {
    BODY_FEATURES = 61,
    PHASE_FEATURES = 6,
    PLAN_FEATURES = 10,
    GAIT_FEATURES = BODY_FEATURES + PHASE_FEATURES + PLAN_FEATURES,
    GAIT_ACTIONS = JOINT_AXES,
};

// Writes [BODY_FEATURES] for a body that stands over the origin and faces along x.
void body_observe(const Biped *body, const Kinematics *kinematics, float *features);
// Sets the joints' targets: each action, in [-1, 1], turns one axis away from `base`.
void body_act(Biped *body, const Pose *base, const float *actions);

// Writes [GAIT_FEATURES], each with a spread of about 1.
void gait_observe(const Gait *gait, float *features);
// Sets the targets for the next control, and advances the phase.
void gait_act(Gait *gait, const float *actions);
