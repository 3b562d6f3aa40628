// From an agent's control to its movement.
#pragma once

#include "env/world.h"

// With these, `facing` follows the velocity. With the others, the control turns it.
static inline bool dynamics_are_cartesian(Dynamics dynamics) {
    return dynamics == DYNAMICS_CARTESIAN_VELOCITY || dynamics == DYNAMICS_CARTESIAN_DAMPED;
}

// Sets `wanted` from the control, and turns `facing`.
void dynamics_steer(Agent *agent);

// Moves for one tick at `velocity`, or at as much of it as the walls allow.
void dynamics_move(Agent *agent, const Scene *scene, Vec2 velocity);

// One tick of turning the body to a direction, at a human rate.
void dynamics_turn_towards(Agent *agent, Vec2 wish);
