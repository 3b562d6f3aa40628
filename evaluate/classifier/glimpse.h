// What the classifier sees: 3.2 s of one person's walk and of the people nearest to them, in that
// person's own frame. It holds nothing of where or when this was.
#pragma once

#include "evaluate/crowd.h"

enum { NEIGHBOURS_SEEN = 3, GLIMPSE_FRAMES = 16 };

typedef enum {
    NEIGHBOUR_DISTANCE,
    NEIGHBOUR_AHEAD,
    NEIGHBOUR_LEFT,
    NEIGHBOUR_GAINING,
    NEIGHBOUR_CROSSING,
    NEIGHBOUR_CLOSEST,
    NEIGHBOUR_DRIFT,
    NEIGHBOUR_FEATURES
} NeighbourFeature;

typedef enum {
    FEATURE_SPEED,
    FEATURE_SLOWEST,
    FEATURE_FASTEST,
    FEATURE_SPEEDING_UP,
    FEATURE_SPEED_RANGE,
    FEATURE_SURGING,
    FEATURE_TURN,
    FEATURE_BOW,
    FEATURE_WEAVING,
    FEATURE_SHARPEST_CHANGE,
    FEATURE_MEAN_CHANGE,
    FEATURE_NEIGHBOURS, // NEIGHBOUR_FEATURES for each neighbour seen, nearest first
    FEATURE_COUNT = FEATURE_NEIGHBOURS + NEIGHBOURS_SEEN * NEIGHBOUR_FEATURES
} Feature;

extern const Measure FEATURES[FEATURE_COUNT];

typedef struct {
    float values[FEATURE_COUNT]; // NaN for a neighbour who is not there
    int64_t entered;             // the first frame of the person's track
    int64_t start;               // the glimpse's own first frame
} Glimpse;

typedef struct {
    Glimpse *items; // [count], owned
    size_t count;
} Glimpses;

// One for every 0.8 s of each measured member, or an even selection of those in a large crowd.
bool glimpses_take(const Crowd *crowd, uint64_t seed, Glimpses *glimpses, Error *error);
