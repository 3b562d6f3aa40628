// Starts the reinforcement learner that a recipe has chosen.
#pragma once

#include "learn/reinforcement.h"

// Zero is PPO. The rest is for the off-policy trainers, as in DdpgForm.
typedef struct {
    TrainerKind kind;
    size_t team_size;
    bool separate;
} TrainerChoice;

// The keys of the trainers that were not chosen stay valid, so that --set can swap them.
bool chosen_trainer_create(const TrainerSetup *setup, const TaskFactory *factory,
                           TrainerChoice choice, Trainer **trainer, Error *error);
