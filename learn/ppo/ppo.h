// Proximal policy optimisation (Schulman et al. 2017) of a Gaussian policy, on any task.
#pragma once

#include "learn/reinforcement.h"

// Reads PPO's keys and the network's from the recipe. The factory is used only during this call.
bool ppo_create(const TrainerSetup *setup, const TaskFactory *factory, Trainer **trainer,
                Error *error);
