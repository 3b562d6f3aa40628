// What lies around one agent, in its own frame: x ahead, y to the left, metres.
#pragma once

#include "env/world.h"

// Beyond these counts the farthest are left out.
enum { VIEW_PEOPLE = 128, VIEW_WALLS = 128 };

// The size at which people are seen, in metres, whatever radius avoidance uses.
#define BODY_RADIUS 0.25f

typedef struct {
    float x, y;
} Spot;

typedef struct {
    Spot from, to;
} Edge;

typedef struct {
    Spot people[VIEW_PEOPLE];
    size_t people_count;
    Edge walls[VIEW_WALLS];
    bool of_object[VIEW_WALLS];
    size_t wall_count;
} View;

// The world must be gathered.
void view_collect(const World *world, uint32_t agent, double range, View *view);
// Leaves the view's people as they are.
void view_collect_walls(const World *world, uint32_t agent, double range, View *view);
