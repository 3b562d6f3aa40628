// Calls at a scenario's stops: which one, where to stand, when it is whose turn, and for how long.
#pragma once

#include "env/scenario/entrance.h"

typedef struct Run Run;
typedef struct Errands Errands;

typedef enum { CALL_HEADING, CALL_QUEUING, CALL_STEPPING_UP, CALL_STANDING, CALL_OVER } CallPhase;

// One person's part. Zero has no errands.
typedef struct {
    Call *calls; // [count], one for each stated leg
    size_t count;
    uint32_t ticket;  // its party's at the present stop, counting from 1
    uint32_t version; // of that ticket, when it was last obeyed
    size_t legs_left; // when it was taken
} ErrandList;

bool errands_create(Run *run, Error *error);
void errands_free(Run *run);

bool errands_give(Run *run, uint32_t agent, const Entrance *entrance, Error *error);
// For an agent that leaves, or whose legs are about to be replaced.
bool errands_drop(Run *run, uint32_t agent, Error *error);
// Before each of the world's steps.
bool errands_step(Run *run, Error *error);

// Whether an agent is calling at a stop, and if so at which and how far it has got.
bool errands_present_call(const Run *run, uint32_t agent, size_t *stop, CallPhase *phase);
