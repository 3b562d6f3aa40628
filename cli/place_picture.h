// The picture of a scenario whose sources list ways, as a fitted place's do.
#pragma once

#include "cli/scenes.h"

// Draws its entrances, ways, stops and walls, over the paths and the picture of the recording that
// it names, if that is in the store. The scene must have been previewed.
bool place_picture_save(const Cli *cli, const LoadedScene *loaded, const char *title,
                        const char *path, Error *error);
