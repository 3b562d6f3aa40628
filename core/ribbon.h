// A smooth band across the ground: the middle of the way that a stream of people takes, and how
// widely they spread about it.
#pragma once

#include "core/vec2.h"

#include <stddef.h>

enum { MOST_RIBBON_NODES = 16 };

typedef struct {
    Vec2 at;       // m
    double spread; // m, a standard deviation
} RibbonNode;

typedef struct {
    RibbonNode nodes[MOST_RIBBON_NODES]; // at equal steps of the share walked
    size_t count;                        // 2 or more
    double keep; // the correlation between how far to its left someone enters and leaves
} Ribbon;

// `share` runs from 0 at the first node to 1 at the last.
RibbonNode ribbon_at(const Ribbon *ribbon, double share);
// The unit vector along it.
Vec2 ribbon_heading(const Ribbon *ribbon, double share);
double ribbon_length(const Ribbon *ribbon);
