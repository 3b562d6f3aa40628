// The `orca` model: walk the shortest route at a steady speed, and leave the rest to ORCA.
#pragma once

#include "env/model.h"

// In m/s: the usual pace, and the fastest.
#define WALKING_SPEED 1.33
#define TOP_SPEED 2.25

// Release it with its `destroy`.
bool orca_model_create(Model **model, Error *error);
