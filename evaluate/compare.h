// How far one crowd is from a real one.
#pragma once

#include "evaluate/crowd.h"

typedef struct {
    double distances[DISTANCE_COUNT]; // NaN where one does not apply
    size_t matched;                   // the people behind ade and fde
} Comparison;

// The distances from told_apart on are measured only if asked for, and are left NaN.
bool crowds_compare(const Crowd *real, const Crowd *other, Comparison *comparison, Error *error);
