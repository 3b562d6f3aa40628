// DDPG's keys in a recipe.
#pragma once

#include "learn/ddpg/ddpg.h"

typedef struct {
    size_t learners;     // over all threads and ranks
    size_t horizon;      // each learner's decisions per iteration
    size_t memory;       // each learner's places in the experience memory
    size_t batch;        // transitions per update
    size_t updates;      // per iteration
    size_t return_steps; // rewards summed before the target critic takes over
    size_t actor_delay;  // updates to each that moves the actor and the targets

    double discount, reward_scale, target_rate, max_gradient_norm;
    double target_noise; // on the target actor's actions
    Ramp actor_rate, critic_rate;
    Ramp exploration; // the chance that a decision gets noise
    Ramp noise;       // its standard deviation, where actions run from -1 to 1
} DdpgSettings;

bool ddpg_settings_read(Recipe *recipe, DdpgVariant variant, DdpgSettings *settings, Error *error);
