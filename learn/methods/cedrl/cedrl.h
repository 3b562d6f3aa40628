// The `cedrl` method (Panayiotou, Aristidou and Charalambous 2025): PPO on the imitation task.
#pragma once

#include "env/model.h"
#include "learn/methods/cedrl/noise.h"
#include "learn/trainer.h"

bool cedrl_motion_read(Recipe *recipe, Motion *motion, Error *error);
bool cedrl_goal_range_read(Recipe *recipe, double *goal_range, Error *error);
bool cedrl_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
bool cedrl_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                        Error *error);

// One standard deviation per action, before what cedrl_noise_draw does to it.
bool cedrl_sigmas_read(const Policy *policy, Recipe *recipe, float *sigmas, Error *error);

extern const struct Head CEDRL_HEAD;
