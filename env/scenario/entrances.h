// A scenario's people in order of appearance, made as they are needed. They depend only on the
// scenario and the seed, so every model is given the same crowd, as long as there is room for it.
#pragma once

#include "env/scenario/entrance.h"
#include "env/scenario/footprints.h"

typedef struct Entrances Entrances;

// The scenario must outlive them.
bool entrances_create(const Scenario *scenario, uint64_t seed, Entrances **entrances, Error *error);
void entrances_free(Entrances *entrances);
// Before any is taken: has the endless sources begin with the scenario's warm-up.
void entrances_warm_up(Entrances *entrances);
// After it: counts those present as the first to have entered.
void entrances_count_present(Entrances *entrances, size_t present);

// INT64_MAX when nobody is left to enter before the run is cut off.
int64_t entrances_next_tick(const Entrances *entrances);
// The next person, whoever stands in the way.
Entrance entrances_take(Entrances *entrances);

// The ground as it is when someone would enter.
typedef struct {
    int64_t tick;
    const Scene *walls;
    const Footprints *taken;
    const Model *model; // for populations without their own
} Threshold;

// The next person, on a free spot. If there is none it returns false, and they and those behind
// them at their source come later. People who are listed enter where they are listed.
bool entrances_take_if_room(Entrances *entrances, Threshold threshold, Entrance *entrance);
// See party_plan_errand.
void entrances_plan_errand(Entrances *entrances, const Source *errand, Random random,
                           Entrance *entrance);
// Uses up, and counts, those who were due before a tick and have not entered.
size_t entrances_turn_away(Entrances *entrances, int64_t tick);

// The first `most` people as tracks of their start, stops and goal, with their w_comp in an array
// that the caller frees.
bool entrances_preview(const Scenario *scenario, uint64_t seed, size_t most, Recording *recording,
                       double **w_comp, Error *error);
