// Shortest routes around a scene's obstacles.
#pragma once

#include "core/scene.h"

// The corners of a scene and the distances between them. Constant once made; needs its scene.
typedef struct Roadmap Roadmap;

typedef struct {
    Vec2 waypoint;  // where to head now: the next corner, or the goal once it is in sight
    double length;  // m, the whole way to the goal
    bool reachable; // if false, the other fields describe the straight line
} Route;

// Routes pass corners at `clearance` metres where there is room; 0 gives the true shortest length.
bool roadmap_create(const Scene *scene, double clearance, Roadmap **roadmap, Error *error);
void roadmap_free(Roadmap *roadmap);

// An end inside an obstacle counts as the nearest free point. Allocates nothing.
Route roadmap_route(const Roadmap *roadmap, Vec2 from, Vec2 goal);
