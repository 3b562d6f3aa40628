// Gradient-boosted decision trees for two classes, grown on histograms.
#pragma once

#include "core/error.h"
#include "core/random.h"

enum { TREE_COUNT = 80, TREE_DEPTH = 4, TREE_NODES = 2 << TREE_DEPTH, VALUE_BINS = 64 };

// Examples whose values have been replaced by bins.
typedef struct {
    uint8_t *bins; // [count][features], each less than VALUE_BINS
    bool *positive;
    size_t count, features;
} Examples;

// Node 1 is the root, and the children of node n are 2n and 2n + 1.
typedef struct {
    bool splits;
    uint8_t feature, last_left_bin;
    float value; // what it would add to the log-odds if it were a leaf
} TreeNode;

typedef struct {
    TreeNode trees[TREE_COUNT][TREE_NODES];
} Forest;

// Learns from the examples listed in `rows`, among which the two classes are given equal weight.
// Both must be there.
bool forest_fit(Forest *forest, const Examples *examples, const uint32_t *rows, size_t row_count,
                Random random, Error *error);

// The log-odds that an example is positive. Adds to shares[feature] how far the splits on each
// feature moved them.
double forest_score(const Forest *forest, const uint8_t *bins, double *shares);
