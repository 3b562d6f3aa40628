// Ways round the zones that people would rather keep off: straight through, or by their corners.
#pragma once

#include "env/scenario/scenario.h"
#include "env/world.h"

// In metres: a corner this near counts as passed.
#define SKIRTING_REACH 0.6

typedef struct {
    Vec2 at;     // a little out from the zone
    double cost; // of the best way to it so far, in metres of plain ground
    double length;
    size_t first; // the corner that this way begins with
    bool is_settled;
} SkirtingCorner;

// Zero has no costly zones.
typedef struct {
    SkirtingCorner *corners;
    size_t count, capacity;
} Skirting;

bool skirting_create(const Scenario *scenario, Skirting *skirting, Error *error);
void skirting_free(Skirting *skirting);

// The first corner of the cheapest way; no bend if that is the shortest.
Bend skirting_find(Skirting *skirting, const World *world, Vec2 from, Vec2 to);
