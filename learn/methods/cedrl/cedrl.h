// The `cedrl` method (Panayiotou, Aristidou and Charalambous 2025): PPO on the imitation task.
#pragma once

#include "env/model.h"
#include "learn/methods/cedrl/observation.h"
#include "learn/trainer.h"

bool cedrl_motion_read(Recipe *recipe, Motion *motion, Error *error);
bool cedrl_goal_range_read(Recipe *recipe, double *goal_range, Error *error);
bool cedrl_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
bool cedrl_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                        Error *error);

// How a policy's actions are sampled when it simulates.
typedef struct {
    double factors[IMITATION_ACTIONS]; // on the learned standard deviations
    double power;                      // they are also multiplied by w_comp to this power
    double period; // s, of the whims; 0 draws the noise afresh at every decision
} CedrlNoise;

bool cedrl_noise_read(Recipe *recipe, CedrlNoise *noise, Error *error);
// One standard deviation per action, at a w_comp of 1.
bool cedrl_sigmas_read(const Policy *policy, Recipe *recipe, float *sigmas, Error *error);

extern const struct Head CEDRL_HEAD;
