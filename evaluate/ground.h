// Where a crowd walks, and whether it retraces a real one.
#pragma once

#include "evaluate/crowd.h"

// Half the summed difference between the crowds' shares of all metres walked in each cell of 1 m:
// 0 for the same use of the ground, 1 for none in common. NaN if either does not move.
bool ground_distance(const Crowd *real, const Crowd *other, double *distance, Error *error);

// The share of the other's tracks that stay within 0.1 m of one real person from start to end, with
// any shift in time. Tracks under 2 s do not count, since chance alone matches those.
bool copied_share(const Crowd *real, const Crowd *other, double *share, Error *error);
