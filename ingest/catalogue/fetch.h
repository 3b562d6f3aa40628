// Downloading one folder of one commit with git.
#pragma once

#include "ingest/catalogue/manifest.h"

// Leaves the manifest's files under `workspace`/FOLDER. `workspace` is an empty folder. Git
// never prompts, and is stopped if it takes too long.
bool fetch_folder(const Manifest *manifest, const char *repository, const char *workspace,
                  Error *error);
