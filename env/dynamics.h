// From an agent's control to its movement.
#pragma once

#include "env/world.h"

// Sets `wanted` from the control, and turns `facing` if the dynamics are polar.
void dynamics_steer(Agent *agent);

// Moves for one tick at `velocity`, or at as much of it as the walls allow.
void dynamics_move(Agent *agent, const Scene *scene, Vec2 velocity);
