// The methods that a recipe's `method` key can name. Their models are in learn/policy_model.c.
#pragma once

#include "learn/trainer.h"

typedef enum {
    LEARNS_FROM_TRACKS,  // the setup's replays
    LEARNS_FROM_CLIPS,   // the setup's clips
    LEARNS_FROM_NOTHING, // but its own trials
} Material;

// "tracks", "clips" and "nothing".
extern const char *const MATERIAL_NAMES[];

typedef struct {
    const char *name;
    bool (*create_trainer)(const TrainerSetup *setup, Trainer **trainer, Error *error);
    bool uses_ranks; // its trainer can share the work among several processes
    Material learns_from;
} Method;

bool method_of(Recipe *recipe, const Method **method, Error *error);
