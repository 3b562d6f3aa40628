// The `humanoid` method: navigators over a gait that stays as it is. One navigator serves every
// walker, or each has its own; with PPO they then learn in turn, each among the others as they are
// so far.
#pragma once

#include "learn/trainer.h"

// The gait is that of the starting policy, or else of the shipped `locomotion`.
bool team_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
