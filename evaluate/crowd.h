// A recording reduced to what comparisons need: its people, sampled five times a second.
#pragma once

#include "core/path.h"
#include "core/scores.h"
#include "evaluate/distribution.h"
#include "evaluate/measures.h"

// Frame f is tick f * TICKS_PER_FRAME.
enum { TICKS_PER_FRAME = 5 };
#define FRAME_SECONDS (TICKS_PER_FRAME * TICK_SECONDS)

// Seconds of the dataset's own time; `from` is inside and `to` is not.
typedef struct {
    double from, to;
} Span;

#define ALL_TIME ((Span){-INFINITY, INFINITY})

typedef struct {
    Vec2 at;                       // m
    float values[STATISTIC_COUNT]; // dnn is NaN for someone alone
} CrowdSample;

typedef struct {
    char *id;
    bool measured; // has a score and starts within the span; the rest count only as neighbours
    double w_comp;
    int64_t first_frame;
    CrowdSample *samples; // [count], one per frame, within the crowd's array
    size_t count;
} CrowdMember;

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

static inline int64_t member_end_frame(const CrowdMember *member) { // one past the last
    return member->first_frame + (int64_t)member->count;
}
