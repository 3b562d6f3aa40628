// The files that users write by hand, in whatever encoding and line ends their editor chose.
#pragma once

#include "core/file.h"
#include "learn/recipe.h"

// As UTF-8 with line feeds. Warns where the encoding had to be guessed.
bool cli_read_text(const char *path, size_t limit, Bytes *text, Error *error);
// A shipped recipe, or else a file.
bool cli_load_recipe(const char *name, Recipe *recipe, Error *error);
