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

// Compiles it anew unless it already has this size.
bool engine_prepare(Engine *engine, size_t bipeds, size_t walls, Error *error);
void engine_free(Engine *engine);
