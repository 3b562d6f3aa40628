// The rewards that a recipe's `reward` key can name: one file each in rewards/, and a row in
// rewards.c. Each reads its own keys.
#pragma once

#include "learn/methods/steering/reward.h"
#include "learn/recipe.h"

// Whatever it leaves in *reward is the caller's to free(), even after a failure.
typedef bool RewardMaker(Recipe *recipe, Reward **reward, Error *error);

RewardMaker reward_from_recipe;
// The index-th name, or NULL past the last.
const char *reward_name(size_t index);

RewardMaker perception_reward_create;
RewardMaker hop_reward_create;
RewardMaker lee_reward_create;
RewardMaker ccp_reward_create;
