// A biped that is walking: its body, the gait's clock and its next two footsteps.
#pragma once

#include "learn/methods/humanoid/footsteps.h"

typedef struct {
    Biped body;
    Side swing;                 // the foot that is on its way
    int phase;                  // controls made in this step, up to STEP_CONTROLS
    Footstep next, after;       // for the swinging foot, and then for the other
    double last_stride, stride; // m, of the step before and of this one, as ordered
} Gait;

// Halfway through a straight step at about that speed, with the pelvis over `position`. The foot
// and the exact moment are random, so that a crowd does not march in time.
Gait gait_start(Vec2 position, Vec2 facing, double speed, Random *random);

// Where the swinging foot really is, and where the body really faces.
Footstep gait_landing(const Gait *gait);

// Both begin a step, once the phase has reached STEP_CONTROLS. The first takes up a plan that was
// laid beforehand. The second plans two like steps from where the foot has landed, and returns the
// order as it will be followed.
void gait_follow(Gait *gait, Footstep next, Footstep after);
StepOrder gait_order(Gait *gait, StepOrder order);

// The same gait with the pelvis over the origin, facing along x, and the left foot swinging. A
// controller sees only this, so it has one step to learn instead of two.
Gait gait_standardised(const Gait *gait);

// A rough step of the left foot, on level ground, from which a controller learns its departures.
// `phase` runs from 0 to 1, and may be a little more.
Pose gait_sketch(double phase, double last_stride, double stride);
