// The recorded steps that a walker imitates, and how well it does.
#pragma once

#include "core/error.h"
#include "learn/methods/humanoid/gait.h"

// One step of the left foot, at each control. It begins over the origin, facing along x.
typedef struct {
    Pose poses[STEP_CONTROLS + 1];
    Vec2 behind, ahead; // m, the left foot from the right, at the start and at the end
    double turn;        // rad
} RecordedStep;

typedef struct {
    RecordedStep *steps;
    size_t count;
} Repertoire;

// Takes the clips that show one step, heel strike to heel strike, and fails if there are none.
bool repertoire_create(const Clip *clips, size_t count, Repertoire *repertoire, Error *error);
void repertoire_free(Repertoire *repertoire);

// The recorded step nearest to the one that a gait has just begun, with its legs swung less or
// further to match the strides.
RecordedStep repertoire_nearest(const Repertoire *repertoire, const Gait *gait);
RecordedStep recorded_step_resized(const RecordedStep *step, double last_stride, double stride);
// The body at one of its controls, moving as recorded.
Biped recorded_body(const RecordedStep *step, int phase);

// From 0 to 1, after a control. `foot_sharpness` is per square metre of the feet's error.
double imitation_score(const RecordedStep *step, const Gait *gait, double foot_sharpness);
