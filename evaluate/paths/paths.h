// Collisions, effort and energy of each person in a recording, real or simulated.
#pragma once

#include "core/path_measures.h"
#include "core/recording.h"
#include "core/scene.h"

// In metres: the body radius of Kwiatkowski et al. (2023).
#define USUAL_BODY_RADIUS 0.2

// Everyone is a disc of `radius`. `measures` has one item per track.
bool paths_measure(const Recording *recording, const Scene *scene, double radius,
                   PathMeasures *measures, Error *error);
