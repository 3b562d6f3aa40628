// Gathers points on the ground into a few patches, such as doors or spots where people stand.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stddef.h>

// A rectangle at any angle.
typedef struct {
    Vec2 centre;                    // m
    Vec2 axis;                      // unit, along its length
    double half_length, half_width; // m
} Patch;

typedef struct {
    Vec2 at; // m
    double weight;
    size_t patch; // the result
} Spot;

typedef struct {
    size_t most;       // patches
    double grain;      // m; no detail finer than this counts
    double price;      // nats of likelihood that a further patch must earn
    double deviations; // a patch reaches this many from its middle, or to its farthest point
} PatchRules;

// `patches` has room for `rules.most`. The heaviest comes first.
bool patches_find(Spot *spots, size_t spot_count, PatchRules rules, Patch *patches, size_t *count,
                  Error *error);

Vec2 patch_nearest(const Patch *patch, Vec2 point);
// From a point to the nearest point of a patch, in metres.
double patch_distance(const Patch *patch, Vec2 point);
