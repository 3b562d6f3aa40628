// The values that one statistic takes in a crowd, in rising order.
#pragma once

#include "core/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    float value;     // not negative
    uint32_t person; // whose it is, so that people can be resampled without sorting again
} Observation;

typedef struct {
    Observation *items;
    size_t count;
} Distribution;

bool distribution_sort(Distribution *distribution, Error *error);

// These give NaN for an empty distribution.
double distribution_mean(const Distribution *distribution);
// Interpolates linearly between neighbouring values. `share` is 0 to 1.
double distribution_quantile(const Distribution *distribution, double share);
double distribution_share_below(const Distribution *distribution, double limit);
// The Wasserstein-1 distance: the area between the two cumulative distributions.
double distribution_distance(const Distribution *a, const Distribution *b);
