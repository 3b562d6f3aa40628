// GDS: who starts together, and how closely they then stay together.
#pragma once

#include "core/recording.h"
#include "core/scores.h"

#include <stdint.h>

// Where and when a scored track begins, as the method sees it.
typedef struct {
    size_t track;
    int64_t tick;
    Vec2 at; // m
} Start;

// Sets `gds` and `partners`, which must be zero, for each track that has a start. Reorders
// `starts`.
bool grouping_score(const Recording *recording, Start *starts, size_t count, Scores *scores,
                    Error *error);
