// The small linear programme at the heart of ORCA: the best velocity within some half-planes.
#pragma once

#include "core/vec2.h"

#include <stddef.h>

enum { ORCA_MAX_NEIGHBOURS = 32, ORCA_MAX_WALLS = 64 };

// Plane i allows the velocities v with x[i] * v.x + y[i] * v.y >= least[i]; (x, y) is a unit
// vector. The arrays have slack at the end, so that loops may run in whole vectors.
enum { PLANE_LANES = 4, PLANE_CAPACITY = ORCA_MAX_WALLS + ORCA_MAX_NEIGHBOURS + PLANE_LANES };
typedef struct {
    double x[PLANE_CAPACITY], y[PLANE_CAPACITY];
    double least[PLANE_CAPACITY]; // m/s
    size_t count;
} HalfPlanes;

static inline void half_planes_add(HalfPlanes *planes, Vec2 normal, double least) {
    planes->x[planes->count] = normal.x;
    planes->y[planes->count] = normal.y;
    planes->least[planes->count++] = least;
}

// By how much a velocity breaks a plane, in m/s; negative if it is allowed.
static inline double half_planes_breach(const HalfPlanes *planes, size_t index, Vec2 velocity) {
    return planes->least[index] - (planes->x[index] * velocity.x + planes->y[index] * velocity.y);
}

// The allowed velocity nearest to `wanted`. If there is none, the one that keeps to the first
// `strict_count` planes and whose worst breach of the others is least.
Vec2 half_planes_solve(const HalfPlanes *planes, size_t strict_count, double max_speed,
                       Vec2 wanted);
