// The ground that people take up at one moment. Unlike the neighbour grid, it can be added to.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stddef.h>
#include <stdint.h>

// In metres.
#define WIDEST_RADIUS 0.5

typedef struct {
    Vec2 at;
    double radius;  // m; more than WIDEST_RADIUS counts as that
    uint32_t later; // the next in its bucket, counting from 1
} Footprint;

// Zero is empty.
typedef struct {
    Footprint *items;
    size_t count, capacity;
    uint32_t *buckets; // the first footprint of each, counting from 1
    size_t bucket_count;
} Footprints;

void footprints_clear(Footprints *footprints);
void footprints_free(Footprints *footprints);
bool footprints_add(Footprints *footprints, Vec2 at, double radius, Error *error);

// Whether a disc would overlap nobody, and keep its centre `spacing` from all others; at most 1 m.
bool footprints_leave_room(const Footprints *footprints, Vec2 at, double radius, double spacing);
