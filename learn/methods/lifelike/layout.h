// Puts a plan on the ground, as an agent's itinerary and its pace on each leg.
#pragma once

#include "env/world.h"
#include "learn/methods/lifelike/prospect.h"

// Lays a sketch along the agent's route, clear of walls and of other people's stops.
void lay_out(World *world, uint32_t index, const RouteLine *trace, const Sketch *sketch);

// Gives it the leader's legs that are left, shifted to its own side.
void copy_itinerary(World *world, uint32_t index, const Agent *leader);
