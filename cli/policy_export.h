// `footfall export` for a policy.
#pragma once

#include "cli/cli.h"

// Writes the ONNX model to `path` and its description to `path`.json. `network` is NULL for all.
bool policy_export(Cli *cli, const char *name, const char *network, const char *path, Error *error);

// Writes it as a policy file, which the library loads.
bool policy_export_file(Cli *cli, const char *name, const char *path, Error *error);
