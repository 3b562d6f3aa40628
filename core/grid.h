// The neighbour grid: who is near a point.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stddef.h>
#include <stdint.h>

// A person as others perceive them.
typedef struct {
    Vec2 position; // m
    Vec2 velocity; // m/s
} Body;

typedef struct {
    uint32_t body;          // index into the array that the grid was built from
    float distance_squared; // m^2
} Neighbour;

#define NO_BODY UINT32_MAX

typedef struct Grid Grid;

bool grid_create(Grid **grid, Error *error);
void grid_free(Grid *grid);

// Allocates only when there are more bodies than ever before.
bool grid_build(Grid *grid, const Body *bodies, size_t count, Error *error);

// The nearest `limit` bodies within `range`, other than `skip`, nearest first. Returns how many.
size_t grid_nearest(const Grid *grid, Vec2 point, double range, uint32_t skip, Neighbour *found,
                    size_t limit);

// Every body within `range`, other than `skip`, in no particular but a repeatable order. Cheaper
// than sorting; if more than `limit` are in range, the nearest are kept.
size_t grid_within(const Grid *grid, Vec2 point, double range, uint32_t skip, Neighbour *found,
                   size_t limit);

// Every body's index, in an order that keeps near ones together: work done in it stays in cache.
const uint32_t *grid_order(const Grid *grid);
