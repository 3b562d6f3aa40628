// Deep deterministic policy gradients (Lillicrap et al. 2016), on any task.
#pragma once

#include "learn/reinforcement.h"

// Reads DDPG's keys and the network's from the recipe. The factory is used only during this call.
// The policy has one part, PPO_ACTOR, whose outputs become actions through ppo_action as PPO's
// means do. A checkpoint holds all but the experience memory, which a resumed training fills anew.
bool ddpg_create(const TrainerSetup *setup, const TaskFactory *factory, Trainer **trainer,
                 Error *error);
