// The methods that a recipe's `method` key can name. Their models are in learn/policy_model.c.
#pragma once

#include "learn/trainer.h"

typedef struct {
    const char *name;
    bool (*create_trainer)(const TrainerSetup *setup, Trainer **trainer, Error *error);
    bool uses_ranks; // its trainer can share the work among several processes
} Method;

bool method_of(Recipe *recipe, const Method **method, Error *error);
