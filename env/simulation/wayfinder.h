// Second thoughts on the way: which goal to make for, which gate to take, and what ground to keep
// off.
#pragma once

#include "core/path.h"
#include "env/simulation/berth.h"
#include "env/simulation/gaps.h"

typedef struct Run Run;
typedef struct Wayfinder Wayfinder;

// People think again this often, and after changing their minds not for a while longer.
enum { REVIEW_TICKS = TICKS_PER_SECOND, RESOLVE_TICKS = 4 * TICKS_PER_SECOND };

// In seconds: what another goal or stop must take less than, for someone to give up their own.
static inline double worth_a_change(double seconds) {
    return 0.85 * seconds - 1;
}

// What one person has decided. Zero is nothing yet.
typedef struct {
    size_t goal; // into the scenario's
    Vec2 point;  // in that goal; once the visitor's goal is another, the driver has taken over
    bool has_chosen;
    int64_t goal_tick, gap_tick; // before which it will not think of another
    uint32_t gap, metres;        // where it is counted, with gaps from 1
    uint32_t chosen_gap;         // that its bend leads through, likewise
    bool skirts;                 // its bend leads round a zone
    bool gives_berth;            // or wide of a crowded...
    Turn turn;
    bool has_looked; // at the zones on its way to...
    Vec2 looked_to;
} Bearings;

bool wayfinder_create(Run *run, Error *error);
void wayfinder_free(Wayfinder *wayfinder);

// Before each of the world's steps.
bool wayfinder_step(Run *run, Error *error);
// Before an agent leaves.
void wayfinder_forget(Run *run, uint32_t agent);

// For an agent to walk to a point; infinite if no way leads there.
double wayfinder_seconds(Run *run, uint32_t agent, Vec2 to, bool given_the_crowd);
