// What keeps an agent apart from other bodies.
#pragma once

#include "env/world.h"

// The agent's `wanted` velocity as its model's rule of contact leaves it. The world is gathered.
Vec2 contact_velocity(const World *world, uint32_t agent);
