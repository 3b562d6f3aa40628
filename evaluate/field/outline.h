// Polygons and lines as plain points, for the tests that run once per person and frame.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stddef.h>

// Zero is empty.
typedef struct {
    Vec2 *points; // [count]; a ring repeats its first point, and a NaN point separates two parts
    size_t count, capacity;
    Box bounds;
} Outline;

// Parts what follows from what is there already.
bool outline_begin_part(Outline *outline, Error *error);
bool outline_add(Outline *outline, Vec2 point, Error *error);
void outline_free(Outline *outline);

// Strictly: a point on an edge is outside.
bool outline_encloses(const Outline *outline, Vec2 point);
double outline_distance(const Outline *outline, Vec2 point);
// +1 if the step touches an edge while heading to that edge's left, -1 to its right, else 0.
int outline_crossing(const Outline *outline, Vec2 from, Vec2 to);
