// The methods that a recipe's `method` key can name, as learn/methods/table.h lists them.
#pragma once

#include "learn/policy_model.h"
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
    ModelMaker *create_model;
    const struct Head *head; // for ONNX; NULL if it has no such form
    bool uses_ranks;         // its trainer can share the work among several processes
    Material learns_from;
} Method;

bool method_of(Recipe *recipe, const Method **method, Error *error);

// Like policy_create_model, but for physical walkers too. Whoever destroys the model destroys its
// physique first, if it has one.
bool method_create_model(const Policy *policy, int threads, Model **model, Error *error);
