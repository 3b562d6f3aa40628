// Ground that is slower to cross, or that people would rather keep off.
#pragma once

#include "core/scene.h"

typedef struct {
    Scene shape;  // the zone is its solid part
    double speed; // factor on the free speed
    double cost;  // how many metres of plain ground one metre of it is worth in choosing a route
} Zone;

// The last of the zones that holds the point; NULL on plain ground.
static inline const Zone *zone_at(const Zone *zones, size_t count, Vec2 point) {
    for (size_t i = count; i-- > 0;)
        if (box_contains(zones[i].shape.bounds, point) && scene_is_solid(&zones[i].shape, point))
            return &zones[i];
    return NULL;
}
