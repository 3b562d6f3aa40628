// Finding a steering model by what the user typed.
#pragma once

#include "cli/cli.h"
#include "env/model.h"

#define DEFAULT_MODEL "natural"

// An unknown name is an error that suggests the nearest.
bool models_load(Cli *cli, const char *name, Model **model, Error *error);

// Accepts NULL.
void models_free(Model *model);
