// The steering models that need no training, by name.
#pragma once

#include "env/model.h"

typedef struct {
    const char *name;
    bool (*create)(Model **model, Error *error);
} ClassicalModel;

// Ends with a NULL name.
extern const ClassicalModel CLASSICAL_MODELS[];

bool collision_free_speed_create(Model **model, Error *error);

// NULL if there is none.
const ClassicalModel *classical_model_find(const char *name);
