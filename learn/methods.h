// The methods that a recipe's `method` key can name. Each ties a trainer to a model.
#pragma once

#include "env/model.h"
#include "learn/trainer.h"

typedef struct {
    const char *name;
    bool (*create_trainer)(const TrainerSetup *setup, Trainer **trainer, Error *error);
    // `recipe` is the policy's own. The model copies what it needs of both.
    bool (*create_model)(const Policy *policy, Recipe *recipe, int threads, Model **model,
                         Error *error);
    bool uses_ranks; // its trainer can share the work among several processes
} Method;

bool method_of(Recipe *recipe, const Method **method, Error *error);

// The model that runs a policy in worlds of up to `threads` threads.
bool policy_create_model(const Policy *policy, int threads, Model **model, Error *error);
