// Calls at a scenario's stops: which one, where to stand, when it is whose turn, and for how long.
#pragma once

#include "env/scenario/entrance.h"
#include "env/simulation/simulation.h"

typedef struct Run Run;
typedef struct Errands Errands;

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

// How many people are on their way to a stop, in its line, and having their turn.
typedef struct {
    size_t heading, queuing, staying;
    Waits waits; // of those who have left
} StopTally;

StopTally errands_tally(const Run *run, size_t stop);
