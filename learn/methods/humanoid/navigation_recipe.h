// The recipe keys that the `humanoid` and `flat` methods share.
#pragma once

#include "learn/methods/humanoid/navigation_task.h"
#include "learn/trainer.h"

// Reads the scenes and the rewards, and zeroes the rest.
bool navigation_settings_read(const TrainerSetup *setup, NavigationSettings *settings,
                              Error *error);

// PPO on the task that the settings describe.
bool navigation_ppo_create(const TrainerSetup *setup, const NavigationSettings *settings,
                           Trainer **trainer, Error *error);

bool flat_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
