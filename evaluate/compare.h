// How far one crowd is from a real one.
#pragma once

#include "evaluate/crowd.h"

typedef struct {
    double distances[DISTANCE_COUNT]; // NaN where one does not apply
    size_t matched;                   // the people behind ade and fde
} Comparison;

// Leaves told_apart, which costs more than all the rest, NaN.
bool crowds_compare(const Crowd *real, const Crowd *other, Comparison *comparison, Error *error);
