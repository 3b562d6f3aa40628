// How complex each person's behaviour is: what characterize makes and the store holds.
#pragma once

#include "core/path.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Two people are partners in GDS if they start within this distance and time of each other.
#define PARTNER_DISTANCE 2.0 // m
enum { PARTNER_TICKS = 2 * TICKS_PER_SECOND };
#define SOCIAL_DISTANCE 3.6 // m, beyond which a partner adds nothing to GDS

// w_raw = MOVEMENT_WEIGHT (MDS + PDS) + GROUPING_WEIGHT GDS.
#define MOVEMENT_WEIGHT 0.25
#define GROUPING_WEIGHT 0.5
// w_comp is w_raw over this, the largest w_raw in the paper's training sets. It is fixed, so that
// adding a dataset changes no score.
#define W_RAW_RANGE 0.88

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
