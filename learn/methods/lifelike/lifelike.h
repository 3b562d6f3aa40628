// The `lifelike` method: one network draws what a person wants, as an itinerary with no deadline,
// and another gets them through the crowd, one stride at a time.
#pragma once

#include "env/model.h"
#include "learn/methods/lifelike/knack.h"
#include "learn/recipe.h"
#include "learn/trainer.h"

typedef enum { FACULTY_PLANNING, FACULTY_STRIDING, FACULTY_COUNT } Faculty;

// Of the networks in a policy.
extern const char *const FACULTY_NAMES[FACULTY_COUNT];
#define KNACKS_PART "knacks"

typedef struct {
    Motion motion;
    Network networks[FACULTY_COUNT];
    double temperatures[FACULTY_COUNT];
    float knacks[KNACK_COUNT]; // from the policy, not the recipe
    double persistence;        // the correlation of one stride's noise with the next
} LifelikeSettings;

bool lifelike_settings_read(Recipe *recipe, LifelikeSettings *settings, Error *error);

bool lifelike_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
bool lifelike_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                           Error *error);
// The same for settings that were read already.
bool lifelike_model_from(const Policy *policy, const LifelikeSettings *settings, int threads,
                         Model **model, Error *error);

extern const struct Head LIFELIKE_HEAD;
