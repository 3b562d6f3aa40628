// What the critic is told about a learner. Only training has a critic, so it may know what the
// policy must not: where the guide is after the fade, where they go next, and the time left.
#pragma once

#include "learn/methods/cedrl/reward.h"

enum { BRIEFING_FEATURES = 30 };

typedef struct {
    const Agent *agent;
    const Guide *guide;
    const Path *path;    // the guide's
    size_t age;          // ticks
    double guided_ticks; // the age until which the learner observes the guide
} Standing;

// Writes BRIEFING_FEATURES numbers of about unit size.
void brief_critic(const Standing *standing, const RewardWeights *weights, float *features);
