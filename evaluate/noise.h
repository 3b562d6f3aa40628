// The noise floor: how far apart two crowds are that differ only in who happened to come by.
#pragma once

#include "evaluate/crowd.h"

typedef struct {
    size_t resamples; // pairs of crowds; 0 if no floor was asked for
    uint64_t seed;
    double distances[DISTANCE_COUNT]; // NaN where there is no floor
} NoiseFloor;

// Draws pairs of crowds from the real people, with replacement, and takes the 95th percentile of
// each distance within a pair. Set `resamples` and `seed` first.
bool noise_floor_estimate(const Crowd *real, int threads, NoiseFloor *floor, Error *error);
