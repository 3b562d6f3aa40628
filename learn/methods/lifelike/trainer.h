// What a training from nothing, in trainer.c, shares with fine-tuning.
#pragma once

#include "learn/methods/lifelike/lifelike.h"
#include "learn/methods/lifelike/stride_course.h"

#define LIFELIKE_GRADIENT_NORM 2.0
#define FINE_TUNING_PART "fine_tuning" // of a checkpoint, which it marks as one of fine-tuning
#define NOBODY_TO_TRAIN_ON                                                                         \
    "nobody to train on: the data has no track of a second or more outside the held-out span; "    \
    "add data, or lower holdout_share"

typedef struct {
    double learning_rate, weight_decay;
    size_t lessons; // in an iteration
} Tuition;

// All that a recipe says.
typedef struct {
    LifelikeSettings settings;
    Tuition tuition[FACULTY_COUNT];
    Disturbance disturbance;
    Holdout holdout;
    double input_noise, experiment_share, tempo_range, fine_tuning_rate;
    double volunteer_speed;           // m/s
    double tuning_share;              // of the steps, at the end
    SizeList door_widths, door_flows; // cm, and people a minute
} Syllabus;

// Adds what a model needs. `parameters` is [FACULTY_COUNT].
bool lifelike_add_parts(const LifelikeSettings *settings, const float *const *parameters,
                        Policy *policy, Error *error);

bool lifelike_fine_tuner_create(const TrainerSetup *setup, const Syllabus *syllabus,
                                Trainer **trainer, Error *error);
