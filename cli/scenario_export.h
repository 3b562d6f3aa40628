// `footfall export SCENE --format scenario`: a scenario or a fitted place as a file that needs no
// database, as the library wants it.
#pragma once

#include "cli/cli.h"

// A NULL path is standard output.
bool scenario_export(Cli *cli, const char *name, const char *path, Error *error);
