// Each person's time in view, taken apart into walking and halts. Every part of a fit reads these.
#pragma once

#include "core/recording.h"

// In seconds, between a visit's points.
#define VISIT_STEP 0.2

enum { SHAPE_POINTS = 13 };

#define NOWHERE SIZE_MAX

// A walk without its timing: points at equal steps of the distance walked.
typedef struct {
    Vec2 at[SHAPE_POINTS];
} Shape;

typedef struct {
    Vec2 at;        // m
    double seconds; // s
    size_t point;   // of the visit, at which it halts
    size_t stop;    // set by stops_find
} Halt;

typedef struct {
    const char *person; // borrowed from the track
    Sample first, last;
    int64_t first_step; // point k is at (first_step + k) * VISIT_STEP seconds
    Vec2 *points;       // [count]
    size_t count;
    Halt *halts;
    size_t halt_count, halt_capacity;

    bool only_stands;
    double walking_seconds, walked; // s and m, outside its halts
    double unsteadiness;            // m/s, the deviation of its speed over stretches of walking
    Shape shape;

    // Set by parties_find.
    size_t leader;     // the longest visit of its party, which may be itself
    size_t party_size; // 1 for someone alone
    double spacing;    // m to the nearest companion, on average; NaN without one
    double drift;      // m by which that changes in a few seconds; likewise

    double jammed; // set by jams_find: from 0 with room to walk as it likes, to 1 in a jam

    // Set by doors_find: NOWHERE where the track begins or ends but the walk does not.
    size_t from, to;

    // Set by ways_find, for those who walk.
    size_t way;
    double share;  // of a whole walk along that way that was seen
    double strays; // m from the lane between its ends, as a root mean square; NaN if unknown
} Visit;

// Zero may be freed.
typedef struct {
    Visit *items; // in order of their starts
    size_t count;
    double start, end; // s
    Box bounds;
} Visits;

// Leaves out tracks too short to show a speed. The caller frees the visits either way.
bool visits_create(const Recording *recording, Visits *visits, Error *error);
void visits_free(Visits *visits);

// The index of the first visit that starts after a time; `count` if none does.
size_t visits_first_after(const Visits *visits, double t);

static inline double visit_seconds(const Visit *visit) {
    return visit->last.t - visit->first.t;
}

// In m/s, while walking.
static inline double visit_speed(const Visit *visit) {
    return visit->walked / greater(visit->walking_seconds, 1e-9);
}

// Whether it was seen from one door to another.
static inline bool visit_is_whole(const Visit *visit) {
    return visit->from != NOWHERE && visit->to != NOWHERE;
}
