// The narrow places of a scene, such as doors and gates, where crowds have to wait.
#pragma once

#include "core/scene.h"

enum { MOST_GAPS = 1000, GAP_SIGHT = 40 }; // the latter in metres

// From a jutting corner to the nearest wall across free ground.
typedef struct {
    Vec2 from, to;
    double flow;                   // people per second that it passes
    uint32_t bound_for[GAP_SIGHT]; // how many head for it, by whole metres of their way there
} Gap;

// Zero is none.
typedef struct {
    Gap *items;
    size_t count, capacity;
} Gaps;

// Replaces them. A scene with more than MOST_GAPS is given none.
bool gaps_find(const Scene *scene, Gaps *gaps, Error *error);

// Whether a straight walk passes through the gap, and after what share of it.
bool gap_is_crossed(const Gap *gap, Vec2 from, Vec2 to, double *share);
// In seconds: how long those ahead would hold up someone who is `way` metres from it.
double gap_delay(const Gap *gap, double way, double speed);
