// What a reward is told about one learner's decision. The rewards are in
// learn/methods/steering/rewards.
#pragma once

#include "learn/methods/steering/parts.h"

// A decision's outcome, once it has been held for its ticks.
typedef struct {
    const SteeringParts *parts;
    const World *world; // gathered
    const Agent *agent;
    uint32_t index; // the agent's, and so its body's
    double traits[TRAIT_COUNT];

    double seconds;  // for which the decision was held
    Body before;     // when it was taken
    double way_left; // m, as steering_way_left has it
    double progress; // m by which that fell
    bool nearest_yet;
    bool arrived; // by the rule of a simulation

    int person_ticks, wall_ticks; // that ended with it overlapping someone, or against a wall
    int new_contacts;             // with people
} Stride;

// A reward embeds this as the first member of its settings, in one block that free() releases.
typedef struct Reward Reward;
struct Reward {
    // The state is EPISODE_CONTINUES, or an ending, which takes the agent out of its world.
    Feedback (*judge)(const Reward *reward, const Stride *stride);
};

// For the usual episode, which ends on arrival and at no other time.
static inline Feedback until_arrival(const Stride *stride, double reward) {
    return (Feedback){(float)reward, stride->arrived ? EPISODE_SUCCEEDED : EPISODE_CONTINUES};
}
