// A scenario's people in order of appearance, made as they are needed. They depend only on the
// scenario and the seed, so every model is given the same crowd.
#pragma once

#include "core/random.h"
#include "env/scenario/scenario.h"

typedef struct {
    const char *person; // valid until the next entrance is taken
    Journey journey;
    size_t population;
    double draw;    // in [0, 1), shared by a party: picks its w_comp, now and after a change
    bool in_stride; // the first velocity is made up, and may be turned to follow the route
} Entrance;

typedef struct Entrances Entrances;

// The scenario must outlive them.
bool entrances_create(const Scenario *scenario, uint64_t seed, Entrances **entrances, Error *error);
void entrances_free(Entrances *entrances);

// INT64_MAX when nobody is left to enter before the run is cut off.
int64_t entrances_next_tick(const Entrances *entrances);
Entrance entrances_take(Entrances *entrances);

// The first `most` people as tracks of two samples, start and goal, with their w_comp in an array
// that the caller frees.
bool entrances_preview(const Scenario *scenario, uint64_t seed, size_t most, Recording *recording,
                       double **w_comp, Error *error);
