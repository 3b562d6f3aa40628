// Fits one network to examples with known answers.
#pragma once

#include "learn/network/adam.h"
#include "learn/network/workspace.h"

// A lesson is always cut into the same sittings, so the result is the same at any thread count.
enum { SITTINGS = 4, SITTING_ROWS = 128, LESSON_ROWS = SITTINGS * SITTING_ROWS };

typedef struct {
    float *features; // [SITTING_ROWS][inputs]
    float *slopes;   // [SITTING_ROWS][outputs], zero at first: the loss's gradient at the outputs

    Workspace *workspace;
    const float *parameters;
    float *gradients; // [parameters]
} Sitting;

// Where examples come from and how they are marked; embed it as the first member.
typedef struct Course Course;
struct Course {
    // Writes the features, calls sitting_outputs, writes the slopes, and returns its part of the
    // lesson's mean loss. Sittings run in parallel.
    double (*practise)(const Course *course, Sitting *sitting, Random random);
};

// [SITTING_ROWS][outputs], for the features as they are.
const float *sitting_outputs(Sitting *sitting);

// Zero may be freed.
typedef struct {
    Network network;
    float *parameters;
    Adam adam;
    Sitting sittings[SITTINGS];
} Pupil;

bool pupil_create(const Network *network, Random random, Pupil *pupil, Error *error);
void pupil_free(Pupil *pupil);

// Both return a lesson's mean loss. The second also takes one gradient step.
double pupil_examine(Pupil *pupil, const Course *course, Random random, int threads);
double pupil_teach(Pupil *pupil, const Course *course, Random random, int threads, AdamStep step);
