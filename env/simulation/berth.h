// A wider way round a corner, for someone with a crowd on the inside of the turn. Were all to make
// for the corner itself, it would hold them up like a door.
#pragma once

#include "env/world.h"

// The world must be gathered, and the agent's route not bent. No bend if its route will do.
// `through` is the unit vector along which the bend is passed.
Bend berth_find(const World *world, uint32_t agent, Vec2 *through);
