// A fan of rays that tells people from walls.
#pragma once

#include "env/senses/view.h"

enum { MAX_RAYS = 32 };

// The numbers of one ray. The first three are one-hot.
enum { RAY_HIT_PERSON, RAY_HIT_WALL, RAY_MISSED, RAY_DISTANCE, RAY_FEATURES };

typedef struct {
    size_t count;
    float range;                    // m
    float x[MAX_RAYS], y[MAX_RAYS]; // unit directions, from right to left
} RayFan;

// `spread` is the angle between the outermost rays, in radians.
RayFan ray_fan(size_t count, double spread, double range);

// Writes [count][RAY_FEATURES], with distances as shares of the range.
void rays_cast(const RayFan *fan, const View *view, float *features);

enum { SEEN_PERSON, SEEN_WALL, SEEN_OBJECT, SEEN_KINDS };

// Writes [count][SEEN_KINDS]: for the kind of thing that a ray meets first, the share of the range
// that lies beyond it, and 0 for the other kinds.
void rays_cast_by_kind(const RayFan *fan, const View *view, float *nearness);
