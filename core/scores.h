// How complex each person's behaviour is: what characterize makes and the store holds.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    METHOD_PAPER,     // as the text of the CEDRL paper defines the scores
    METHOD_PUBLISHED, // as the scores that its authors released were computed
} ScoringMethod;

typedef enum { BEHAVIOUR_GOAL_SEEKING, BEHAVIOUR_WANDERING } Behaviour;

// Indexed by the enums above; each ends with NULL.
extern const char *const METHOD_NAMES[];
extern const char *const BEHAVIOUR_NAMES[];

// Standard deviations over the pieces of one track. Their maxima over a dataset are MDS's scale.
typedef struct {
    double speed;     // m/s
    double direction; // of the cosine of the turn between consecutive pieces
} Spread;

typedef struct {
    bool scored; // false, like all the rest, for a track of fewer than two ticks
    double mds, pds, gds, w_raw, w_comp;
    Behaviour behaviour;
    uint32_t stops, accelerations, partners;
} Score;

typedef struct {
    Score *items; // [count], one per track of the recording, in the same order
    size_t count;
    ScoringMethod method;
    Spread scale;
} Scores;

void scores_free(Scores *scores);
