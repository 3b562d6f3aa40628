// How an agent of a classical model would walk with nobody in its way.
#pragma once

#include "env/models/orca_model.h"
#include "env/world.h"

// In m/s: its journey's pace, or else the usual one.
double preferred_speed(const World *world, const Agent *agent);
// Along its route, at that speed.
Vec2 preferred_velocity(const World *world, const Agent *agent);

// One tick nearer to the preferred velocity.
Vec2 relaxed_velocity(const Agent *agent, Vec2 velocity, Vec2 preferred);

// Adds a little seeded noise, without which two agents exactly head-on would never pass.
Vec2 with_jitter(Agent *agent, Vec2 velocity);
