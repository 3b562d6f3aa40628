// Whether a classifier can tell one crowd from a real one, and what gives it away.
#pragma once

#include "evaluate/classifier/glimpse.h"

typedef enum { LEVEL_LOW, LEVEL_MEDIAN, LEVEL_HIGH, LEVEL_COUNT } Level; // 10%, 50% and 90%

typedef struct {
    // How much of the gap between the two crowds' log-odds, on people whom the trees had not seen,
    // came from splits on this feature. Negative if it misled them.
    double weight;
    double real[LEVEL_COUNT], other[LEVEL_COUNT]; // the feature's quantiles
} Clue;

typedef struct {
    double told_apart; // the area under the ROC curve; NaN if either crowd is too small
    Clue clues[FEATURE_COUNT];
} Verdict;

// With `same_clock` the two crowds are cut into spans at the same times, so that nobody is tested
// whose counterpart was trained on.
bool classifier_judge(const Crowd *real, const Crowd *other, bool same_clock, uint64_t seed,
                      Verdict *verdict, Error *error);

enum { CLUES_SHOWN = 8 }; // to readers

// The features in order of falling weight.
void clues_rank(const Clue clues[FEATURE_COUNT], Feature order[FEATURE_COUNT]);
