// A fundamental diagram: how fast real people walk at each density.
#pragma once

#include "env/holdout.h"
#include "env/world.h"

enum { DIAGRAM_POINTS = 10 };

// A plain value. Each point is the mean of a tenth of the samples, in order of density.
typedef struct {
    float densities[DIAGRAM_POINTS]; // 1/m^2
    float speeds[DIAGRAM_POINTS];    // m/s
} Diagram;

// Of the examples, among everyone in their recordings. Each recording counts equally, however long
// or crowded it is. There must be some examples, and a recording's must be consecutive.
bool diagram_measure(Examples examples, Diagram *diagram, Error *error);

// Linear between the points, and level beyond them.
double diagram_speed(const Diagram *diagram, double density);

// The density at an agent of a gathered world.
double density_at_agent(const World *world, uint32_t agent);
