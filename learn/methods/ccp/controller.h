// The inputs and actions of CCP-Density's controller, which picks an agent's profile from time to
// time and leaves the walking to a CCP policy. Training and simulation both go through these.
#pragma once

#include "env/senses/rays.h"
#include "learn/methods/ccp/diagram.h"

enum { CONTROLLER_RAYS = 8, CONTROLLER_FEATURES = 4 + CONTROLLER_RAYS, CONTROLLER_ACTIONS = 3 };

// The weight that each action sets.
extern const Trait CONTROLLED_TRAITS[CONTROLLER_ACTIONS];

// A plain value.
typedef struct {
    Diagram diagram;
    RayFan fan;
    int64_t profile_ticks;          // for which a profile is held
    double collision_weight;        // for an agent whose journey does not say
    TraitRange ranges[TRAIT_COUNT]; // the walker's
} Controller;

// Whether the agent needs a new profile before the decision that its model is about to take.
bool controller_is_due(const Controller *controller, const World *world, const Agent *agent);
// The world must be gathered.
void controller_observe(const Controller *controller, const World *world, uint32_t agent,
                        float *features);
// States the profile in the agent's journey. An action of 0 is a weight's usual value, and -1 and 1
// are the ends of its range.
void controller_act(const Controller *controller, Agent *agent, const float *actions);
