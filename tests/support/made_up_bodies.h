// Movements of the skeleton that tests can work out again.
#pragma once

#include "core/skeleton.h"

// Along x at 1 m/s from `start`, the legs swinging once a second.
Pose striding_pose(Vec2 start, double seconds);

// Puts a run in ./footfall.db. Person i of `people`, which ends with NULL, strides from
// (origin.x, origin.y + i) for `ticks` ticks from second i on. The last one is said to have fallen.
void store_striders(const char *name, const char *const *people, Vec2 origin, int ticks);
