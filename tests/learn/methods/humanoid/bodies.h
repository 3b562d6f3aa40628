// Made-up bodies and clips.
#pragma once

#include "learn/methods/humanoid/gait.h"

// Anywhere near the origin, in any phase, with every joint bent and moving.
Gait random_gait(Random *random);

// One step of the gait's sketch, on `poses`, which has room for STEP_CONTROLS + 1.
Clip sketched_step(double stride, Side swing, Pose *poses);

// Without MuJoCo it reports the test as skipped, upon which the test returns.
bool have_physics(void);
