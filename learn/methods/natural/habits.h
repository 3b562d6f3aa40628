// The few rules that a `natural` walker applies on top of what the network draws. A network fitted
// to single strides never sees the consequences of its own errors; these rules keep them in check.
#pragma once

#include "learn/methods/natural/situation.h"

// Rates per second. Zero switches a habit off.
typedef struct {
    double homing;    // turning to the route, once the plan's detour or time is used up
    double cohesion;  // matching the companions' velocity
    double tether;    // closing a gap to the nearest companion, per metre of it
    double gathering; // going to stand with others, when there is time to spare
    double leash;     // no longer straying, per metre beyond what the crowd around allows
} Habits;

// The velocity to intend, given the one that was drawn.
Vec2 habits_apply(const Habits *habits, const Situation *situation, Vec2 drawn);
