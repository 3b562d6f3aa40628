// A simulated `natural` walker: what it remembers, and its situation in a world.
#pragma once

#include "env/world.h"
#include "learn/methods/natural/situation.h"

// An agent's memory. Other walkers read the plan, so it changes only while planning.
typedef struct {
    bool has_begun;
    Plan plan;
    Random plan_stream; // never advanced, so that revising a plan does not reroll it
    Random whims;       // branched by tick; companions share it, and so turn and stop together

    Vec2 velocity;    // m/s, as intended, whatever avoidance made of it
    Vec2 last_change; // m/s
    Vec2 last_position;
    double walked; // m
} Walker;

static inline Walker *walker_of(const World *world, uint32_t agent) {
    return (Walker *)world->agents[agent].memory;
}

// Starts an undrawn plan from where the agent is now.
void walker_begin(World *world, uint32_t agent);

// Fits a small change of journey into the present plan, and returns false for any other. A walker
// that planned afresh whenever a slider or a moving goal crept on would never get anywhere.
bool walker_amend(World *world, uint32_t agent);

// The world must be gathered. `bodies`, if not NULL, receives the body of each passer.
void walker_situation(const World *world, uint32_t agent, Situation *situation, uint32_t *bodies);
