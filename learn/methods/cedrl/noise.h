// How a policy's actions are sampled when it simulates.
#pragma once

#include "learn/methods/cedrl/whims.h"
#include "learn/recipe.h"

// Whims do not depend on the learned noise, which shrinks as a training gets longer.
// With all but the factors at 0, the noise is drawn as in training.
typedef struct {
    double factors[IMITATION_ACTIONS]; // on the learned standard deviations; whims have them as
                                       // their own
    double power;         // the noise is multiplied by the variety asked for, to this power
    double company_share; // of w_comp, what having a companion accounts for
    double period;        // s, of the whims; 0 draws the noise afresh at every decision
    double homing_range;  // m from the goal, within which the turn's noise fades
    double hurry_limit;   // m/s, towards which noise that speeds an agent up fades
    double patience;      // s without progress, after which a standing agent is urged on
} CedrlNoise;

bool cedrl_noise_read(Recipe *recipe, CedrlNoise *noise, Error *error);

// For an agent that has a new journey.
void patience_renew(Agent *agent, int64_t tick);

// In standard deviations. The agent's memory is a CedrlMemory.
double cedrl_noise_draw(const CedrlNoise *noise, Agent *agent, size_t action, int64_t tick);
