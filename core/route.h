// Shortest routes around a scene's obstacles.
#pragma once

#include "core/scene.h"

// The corners of a scene and the distances between them. Constant once made; needs its scene.
typedef struct Roadmap Roadmap;

typedef struct {
    Vec2 waypoint;  // where to head now: the next corner, or the goal once it is in sight
    double length;  // m, the whole way to the goal
    bool reachable; // if false, the other fields describe the straight line

    uint32_t next_corner, last_corner; // for roadmap_follow; 0 when the way is straight
} Route;

// Routes pass corners at `clearance` metres where there is room; 0 gives the true shortest length.
// They avoid gaps narrower than 1.4 times the clearance, through which no body fits.
bool roadmap_create(const Scene *scene, double clearance, Roadmap **roadmap, Error *error);
void roadmap_free(Roadmap *roadmap);

// An end inside an obstacle counts as the nearest free point. Allocates nothing.
Route roadmap_route(const Roadmap *roadmap, Vec2 from, Vec2 goal);

// Carries on along an earlier route to the same goal on the same roadmap, and searches again only
// when its corners are out of sight. Far cheaper in a large scene, but blind to new short cuts.
Route roadmap_follow(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route earlier);
