// The `cedrl` method (Panayiotou, Aristidou and Charalambous 2025): PPO on the imitation task.
#pragma once

#include "env/model.h"
#include "learn/trainer.h"

bool cedrl_motion_read(Recipe *recipe, Motion *motion, Error *error);
bool cedrl_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
bool cedrl_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                        Error *error);

// One number per action: the recipe's factors on the learned noise, and the standard deviations
// that they give a policy when it simulates.
bool cedrl_noise_read(Recipe *recipe, double *factors, Error *error);
bool cedrl_sigmas_read(const Policy *policy, Recipe *recipe, float *sigmas, Error *error);

extern const struct Head CEDRL_HEAD;
