// The `natural` method: one network plans a journey's duration and detour, and another walks it.
#pragma once

#include "env/model.h"
#include "learn/methods/natural/habits.h"
#include "learn/methods/natural/lessons.h"
#include "learn/trainer.h"

// What a recipe says about the model, as opposed to its training.
typedef struct {
    Motion motion;
    Network networks[SKILL_COUNT];
    double temperatures[SKILL_COUNT];
    Habits habits;
} NaturalSettings;

// The networks' names in a policy.
extern const char *const SKILL_NAMES[SKILL_COUNT];

bool natural_settings_read(Recipe *recipe, NaturalSettings *settings, Error *error);

bool natural_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
bool natural_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                          Error *error);

extern const struct Head NATURAL_HEAD;
