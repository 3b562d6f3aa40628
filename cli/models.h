// Finding a steering model by what the user typed.
#pragma once

#include "cli/cli.h"
#include "env/model.h"
#include "env/simulation/crowding.h"

#define DEFAULT_MODEL "lifelike"

// An unknown name is an error that suggests the nearest.
bool models_load(Cli *cli, const char *name, Model **model, Error *error);
// The physical walkers of `body`, going where the model `navigator` wishes. Free it either way.
bool models_load_navigated(Cli *cli, const char *body, const char *navigator, Model **model,
                           Error *error);

// Warns if the model is a learned one, and the run was denser than such a model's training.
void models_warn_of_crowding(Cli *cli, const char *name, const Crowding *crowding);

// Accepts NULL.
void models_free(Model *model);
