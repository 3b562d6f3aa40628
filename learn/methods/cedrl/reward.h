// CEDRL's reward (its Table 2) and the fading of its guide.
#pragma once

#include "learn/methods/cedrl/observation.h"

typedef struct {
    double goal;          // times the imitation quality; ends the episode
    double goal_radius;   // m
    double goal_earliest; // share of the real duration before which the goal does not count
    double overtime;      // s after the real track's end, over which the goal's reward runs out
    double wall;          // penalty for touching an obstacle; ends the episode
    double imitation;     // per tick, times w_comp and the imitation quality
    double jolt;          // penalty per tick for an abrupt change of velocity
    double contact;       // penalty per tick while overlapping someone
} RewardWeights;

// One tick of one learner, after it has moved.
typedef struct {
    const Agent *agent;
    const Guide *guide;
    Vec2 velocity_before;
    size_t age, duration; // ticks: of the learner so far, and of the real track
    bool in_contact;
} ImitationTick;

// From 1, exactly like the guide in speed, place and heading, down to 0.
double imitation_quality(const Agent *agent, const Guide *guide);

Feedback imitation_feedback(const RewardWeights *weights, const ImitationTick *tick);

// w_fade: the share of each track during which the guide is observed, at some progress of training.
double guide_fade(double first_fade, double progress);
