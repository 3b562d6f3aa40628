// A wider way round a corner, for someone with a crowd on the inside of the turn. Were all to make
// for the corner itself, it would hold them up like a door.
#pragma once

#include "env/world.h"

typedef struct {
    Vec2 corner, next; // of the route
    Vec2 through;      // the unit vector along which the corner is passed
    double side;       // 1 for a turn to the left, or -1
} Turn;

// The turn at the next corner of an agent's route, which must not be bent. False if none is near.
bool berth_next_turn(const World *world, uint32_t agent, Turn *turn);

// For an agent that walks towards `aim`. The world must be gathered. No bend if its route will do.
Bend berth_find(const World *world, uint32_t agent, const Turn *turn, Vec2 aim);
