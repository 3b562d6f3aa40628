// The few numbers by which a user sees whether a file was read as meant.
#pragma once

#include "core/recording.h"

typedef struct {
    size_t people, samples;
    double start, end;   // s
    Box extent;          // m
    double step;         // s, median time between a person's samples; NaN if nobody has two
    double mean_speed;   // m/s, all paths over all time; NaN likewise
    double median_speed; // m/s, over 0.4 s, which evens out jitter and whole pixels
    double brisk_speed;  // m/s, the 90th percentile: people who wait do not pull it down
} Summary;

// Tracks must be sorted by time and not empty. Beyond 65,536 steps, the medians are
// those of an even selection.
bool summary_of(const Recording *recording, Summary *summary, Error *error);

// Reorders the values, none of which is NaN. NaN if there are none.
double quantile_of(double *values, size_t count, double share);
