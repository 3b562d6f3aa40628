// One person about to enter.
#pragma once

#include "env/itinerary.h"
#include "env/scenario/scenario.h"

// The stop that a leg leads to.
typedef struct {
    const Step *step; // NULL if the leg is no visit to a stop of the scenario
    size_t stop;
} Call;

typedef struct {
    const char *person; // valid until the next entrance is taken
    Journey journey;
    size_t population;
    double draw;    // in [0, 1), shared by a party: picks its w_comp, now and after a change
    bool in_stride; // the first velocity is made up, and may be turned to follow the route

    // The rest is zero for someone who comes from no source.
    const Source *source;
    size_t goal;             // into the scenario's, if the source has any
    size_t rank, party_size; // ranks count from 0
    double waited;           // s, for room to enter
    bool states_legs;        // even if there are none
    Leg legs[MOST_LEGS];
    Call calls[MOST_LEGS];
    size_t leg_count;
    double goal_pace;
} Entrance;
