// Fitting tracks to the formats that want whole-numbered ids and frames that step by 1.
#pragma once

#include "core/recording.h"

#include <stdint.h>

typedef struct {
    double rate;         // frames per second
    int64_t first_frame; // counted from time 0, the frame that is written as 0
    bool resampled;
    bool needs_times; // frames do not give the exact times back
    bool needs_ids;   // some id is no whole number, so all are numbered from 1
} Framing;

// Resamples the tracks only if no rate fits them. `source_rate` is 0 where it is unknown.
bool framing_choose(Recording *recording, double source_rate, Framing *framing, Error *error);

int64_t framing_frame(const Framing *framing, const Track *track, size_t sample);
int64_t framing_id(const Framing *framing, const Recording *recording, size_t track);
