// Baking a place or a scenario for the library, which has no database.
#pragma once

#include "cli/cli.h"

// Writes to standard output if `path` is NULL. `endless` leaves out the scene's `seconds`.
bool scenario_export(Cli *cli, const char *name, bool endless, const char *path, Error *error);
