// The `orca` model: walk the shortest route at a steady speed, and leave the rest to ORCA.
#pragma once

#include "env/model.h"

// In m/s: the slowest pace that may be asked for, the usual one and the fastest.
#define SLOWEST_SPEED 0.05
#define WALKING_SPEED 1.33
#define TOP_SPEED 2.25

// Release it with its `destroy`.
bool orca_model_create(Model **model, Error *error);
