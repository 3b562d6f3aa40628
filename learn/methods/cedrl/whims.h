// Slow noise on a simulated agent's actions, shared by those who walk together.
//
// The reward is for staying near where the guide is likely to be, so a policy's mean action walks
// straight and evenly at any w_comp. Stops and detours have to come from the sampling. Noise that
// is drawn afresh at every decision averages out, and noise that each draws alone parts companions.
#pragma once

#include "env/world.h"
#include "learn/methods/cedrl/observation.h"

typedef struct {
    Random stream; // never advanced: a whim depends on it and on the time alone
    bool chosen;
    bool shared;   // with a companion
    bool borrowed; // from one
} Whims;

// What the world keeps for each simulated agent.
typedef struct {
    GlanceMemory glances; // first, where imitation_observe looks for it
    Whims whims;
    double way_left;       // m, when it last made progress
    int64_t progress_tick; // and when that was
} CedrlMemory;

// Gives an agent that has just joined the whims of a companion, or else its own. The world must be
// gathered.
void whims_choose(World *world, uint32_t agent);

// Standard normal at every tick, smooth, and independent of itself two `period`s (s) later.
double whim_at(const Whims *whims, size_t action, int64_t tick, double period);
