// The `steering` method: a policy put together from the parts that its recipe names, and trained
// among its own kind in built-in scenes.
#pragma once

#include "learn/methods/steering/practice.h"
#include "learn/methods/steering/rewards.h"
#include "learn/trainer.h"

// Senses, dynamics, contact and traits: all that both training and simulation need.
bool steering_parts_read(Recipe *recipe, SteeringParts *parts, Error *error);
// The factor on the noise that PPO learned, when simulating.
bool steering_noise_read(Recipe *recipe, double *factor, Error *error);
// The noise of each of `count` actions when simulating. Only PPO has any; the others leave it as it
// is.
bool steering_sigmas_read(const Policy *policy, Recipe *recipe, size_t count, float *sigmas,
                          Error *error);
// The scenes of a training, each with up to `group` agents.
bool syllabus_read(Recipe *recipe, uint64_t seed, size_t group, Syllabus *syllabus, Error *error);
// The parts, and the scenes and episodes of the training.
bool practice_settings_read(Recipe *recipe, uint64_t seed, PracticeSettings *settings,
                            Error *error);

bool steering_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
// The same with a reward that the recipe's `reward` key cannot name.
bool steering_trainer_for(const TrainerSetup *setup, RewardMaker *make_reward, Trainer **trainer,
                          Error *error);
bool steering_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                           Error *error);

extern const struct Head STEERING_HEAD;
