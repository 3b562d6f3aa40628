// The planning network's inputs and outputs: from a journey to its duration and detour.
#pragma once

#include "learn/methods/natural/situation.h"

enum { PLAN_FEATURES = 27 };

// A plan's "code" is its duration (x) and detour (y) on the logarithmic scales that the network
// predicts, relative to what the journey's distance and first speed suggest.
typedef struct {
    float features[PLAN_FEATURES];
    const Plan *leader; // the likeliest companion among those who planned earlier, or NULL
    Vec2 leader_code;   // the code for keeping up with the leader
    double liveliness;  // for the plan
} PlanQuestion;

// A plan that is yet to be drawn. `route` is the one from the journey's start.
Plan plan_begin(const Journey *journey, Route route, uint32_t order);

// Uses the situation's plan, without its duration and detour, and its passers' plans.
PlanQuestion plan_question(const Situation *situation, Lens lens);

Vec2 plan_encode(const Plan *plan, double duration, double detour, Lens lens);
// Sets the duration and the detour.
void plan_decode(Plan *plan, Vec2 code);
