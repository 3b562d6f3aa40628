// How crowded it is around one person, as docs/compare.md defines it.
#pragma once

#include "core/grid.h"

#define DENSITY_RADIUS 3.6                 // m, of the Gaussian kernel
#define DENSITY_REACH (3 * DENSITY_RADIUS) // m, beyond which nobody counts

// In people per square metre, given the others within DENSITY_REACH.
static inline double density_among(const Neighbour *others, size_t count) {
    const float falloff = (float)(-1 / (DENSITY_RADIUS * DENSITY_RADIUS));
    double weight = 0;
    for (size_t i = 0; i < count; i++)
        weight += expf(others[i].distance_squared * falloff);
    return weight / (M_PI * DENSITY_RADIUS * DENSITY_RADIUS);
}
