// The `locomotion` method: PPO on the task of walking where footsteps are planned.
#pragma once

#include "learn/trainer.h"

bool locomotion_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
