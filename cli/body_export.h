// `footfall export --format bvh`.
#pragma once

#include "cli/cli.h"

// A `path` that ends in .bvh is a file, and NULL standard output; these take one person, who may be
// NULL if there is only one. Any other path is a folder, which gets a file each and an index.
bool body_export(Cli *cli, const char *name, const char *person, const char *path, Error *error);
