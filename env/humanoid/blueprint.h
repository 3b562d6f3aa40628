// The description that MuJoCo compiles: a floor, some walls and some bipeds.
#pragma once

#include "core/error.h"

#include <stddef.h>

// In metres.
#define WALL_HEIGHT 2.0
#define WALL_THICKNESS 0.1

// Geoms come in the order floor, walls, then each biped's links. Everything is put in its place
// later. The text is owned.
bool blueprint_write(size_t bipeds, size_t walls, char **xml, Error *error);
