// PPO's keys in a recipe.
#pragma once

#include "learn/reinforcement.h"

typedef struct {
    size_t learners;    // over all threads and ranks
    size_t horizon;     // each learner's decisions per buffer
    size_t minibatches; // per epoch
    size_t epochs;

    double discount, gae_lambda, reward_scale;
    Ramp learning_rate, clip_range, entropy_weight;
    double value_weight, max_gradient_norm, initial_log_sigma;
} PpoSettings;

bool ppo_settings_read(Recipe *recipe, PpoSettings *settings, Error *error);
