// Private to the physics: a compiled MuJoCo model for a certain number of bipeds and walls.
#pragma once

#include "core/error.h"

#include <mujoco/mujoco.h>

// Zero is empty.
typedef struct {
    size_t bipeds, walls;
    mjModel *model;
    mjData *data;
} Engine;

// Replaces what the engine held. Free it either way.
bool engine_create(Engine *engine, size_t bipeds, size_t walls, Error *error);
void engine_free(Engine *engine);
