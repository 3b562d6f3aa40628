// Scores in aggregate: over everyone, and per interval of w_comp.
#pragma once

#include "core/moments.h"
#include "core/scores.h"

enum { W_COMP_BINS = 10 }; // equal intervals of [0, 1]; the last includes 1

// What can be said of one person. The last three go by partners: none, one, or more.
typedef enum {
    TRAIT_STOPS,
    TRAIT_ACCELERATES,
    TRAIT_GOAL_SEEKING,
    TRAIT_WANDERING,
    TRAIT_ALONE,
    TRAIT_IN_PAIR,
    TRAIT_IN_GROUP,
    TRAIT_COUNT
} Trait;

extern const char *const TRAIT_KEYS[TRAIT_COUNT];

typedef struct {
    size_t people;
    size_t with_trait[TRAIT_COUNT];
} Tally;

// Zero is no people. Tracks without a score are left out.
typedef struct {
    Moments mds, pds, gds, w_comp;
    Tally everyone, bins[W_COMP_BINS];
} ScoreSummary;

size_t w_comp_bin(double w_comp);
double w_comp_bin_centre(size_t bin);
void summary_add(ScoreSummary *summary, const Scores *scores);
// NaN for no people.
double tally_share(const Tally *tally, Trait trait);
