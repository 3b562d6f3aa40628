// The mean and standard deviation of values that come one at a time (Welford's method).
#pragma once

#include <math.h>
#include <stddef.h>

// Zero is no values.
typedef struct {
    size_t count;
    double mean;
    double squares; // summed squared deviations from the mean
} Moments;

// NaN stands for a missing value, and is left out.
static inline void moments_add(Moments *moments, double value) {
    if (isnan(value))
        return;
    double step = value - moments->mean;
    moments->mean += step / (double)++moments->count;
    moments->squares += step * (value - moments->mean);
}

// NaN for no values.
static inline double moments_mean(Moments moments) {
    return moments.count ? moments.mean : NAN;
}

// The population standard deviation; 0 for no values.
static inline double moments_deviation(Moments moments) {
    return moments.count ? sqrt(moments.squares / (double)moments.count) : 0;
}
