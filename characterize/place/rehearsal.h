// Corrects a fitted place by simulating it. A recording shows speeds, gaps and waits after the
// crowd has had its say, while a scenario states them before, and a model adds habits of its own.
#pragma once

#include "characterize/place/place.h"

// What simulates; embed it as the first member.
typedef struct Troupe Troupe;
struct Troupe {
    // Runs a scenario's text into the empty `crowd`, which the caller frees either way.
    bool (*perform)(Troupe *troupe, const char *scenario, uint64_t seed, Recording *crowd,
                    Error *error);
};

enum { USUAL_REHEARSALS = 6 };

bool place_rehearse(const Recording *recording, Troupe *troupe, size_t rounds, uint64_t seed,
                    Place *place, Error *error);
