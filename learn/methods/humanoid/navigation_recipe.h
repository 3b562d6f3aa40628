// The recipe keys that the `humanoid`, `flat` and `flat-clips` methods share.
#pragma once

#include "learn/methods/humanoid/navigation_task.h"
#include "learn/trainer.h"

// Reads the scenes and the rewards, and zeroes the rest.
bool navigation_settings_read(const TrainerSetup *setup, NavigationSettings *settings,
                              Error *error);

// The settings' trainer, on the task that they describe. An off-policy one has all of a party's
// navigators, even if they are separate.
bool navigation_trainer_create(const TrainerSetup *setup, const NavigationSettings *settings,
                               Trainer **trainer, Error *error);

bool flat_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
bool flat_clips_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
