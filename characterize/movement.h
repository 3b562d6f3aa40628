// What one person's path shows by itself. Every path here has at least two ticks.
#pragma once

#include "core/path.h"
#include "core/scores.h"

// The index of the first position that a method looks at.
static inline size_t method_first_index(ScoringMethod method) {
    return method == METHOD_PUBLISHED ? 1 : 0;
}

Spread movement_spread(const Path *path, ScoringMethod method);
double movement_diversity(Spread spread, Spread scale);                 // MDS
double movement_path_deviation(const Path *path, ScoringMethod method); // PDS

// Sets the score's stops and accelerations, which do not depend on the method.
void movement_count_stops(const Path *path, Score *score);
