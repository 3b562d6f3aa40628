// Giving a body to an agent that has just entered a world.
#pragma once

#include "env/world.h"
#include "learn/methods/humanoid/strider.h"

#define BODY_ROOM 0.25 // m round the pelvis

// Recorded people stand closer than bodies can, so the agent first moves to the nearest spot with
// room, if there is one within a few metres. The world must be gathered.
Strider strider_arrive(World *world, uint32_t index);
