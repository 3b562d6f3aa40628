// A recording reduced to what comparisons need: its people, sampled five times a second.
#pragma once

#include "core/scores.h"
#include "evaluate/distribution.h"
#include "evaluate/member.h"

// Seconds of the dataset's own time; `from` is inside and `to` is not.
typedef struct {
    double from, to;
} Span;

#define ALL_TIME ((Span){-INFINITY, INFINITY})

// Zero is empty, and may be freed.
typedef struct {
    CrowdMember *members; // [count], one per track
    size_t count;
    CrowdSample *samples;
    Distribution distributions[STATISTIC_COUNT]; // of the measured members
    double indicators[INDICATOR_COUNT];          // NaN where one does not apply
} Crowd;

// `scores` are the recording's. A crowd in which nobody can be measured is an error.
bool crowd_create(const Recording *recording, const Scores *scores, Span span, int threads,
                  Crowd *crowd, Error *error);
void crowd_free(Crowd *crowd);
