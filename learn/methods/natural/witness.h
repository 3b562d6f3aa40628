// Real people as `natural` walkers: their plans and situations, read from a replay.
#pragma once

#include "env/replay.h"
#include "learn/methods/natural/situation.h"

typedef struct {
    const Replay *replay;
    Plan *plans;          // [people]
    size_t *first_walked; // [people], into `walked`
    float *walked;        // m since the start, per person and tick
} Witness;

bool witness_create(const Replay *replay, Witness *witness, Error *error);
void witness_free(Witness *witness);

// A person at the index-th tick of their path. Apart from the plans, nothing later than that tick
// enters it.
void witness_situation(const Witness *witness, uint32_t person, size_t index, Situation *situation);

// The moment at which a person's plan is settled: when the last of their partners has set out.
void witness_planning_situation(const Witness *witness, uint32_t person, Situation *situation);
