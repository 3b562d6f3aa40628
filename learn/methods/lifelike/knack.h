// Small corrections to the striding network's mean, which are tuned by simulating whole crowds.
//
// Single strides cannot tell how much a crowd carries: an error of a few centimetres a second,
// which no loss on strides notices, decides whether a corridor jams.
#pragma once

#include "learn/methods/lifelike/feature.h"
#include "learn/methods/lifelike/percept.h"

enum { KNACK_COUNT = 21 };
extern const Feature KNACK_TABLE[KNACK_COUNT];

typedef struct {
    Vec2 change;     // m/s, to add to the mean change of velocity
    double noise;    // a factor on the spreads
    double crowding; // 0 among a passer-by or two, and up to 4 in a crush
} Correction;

// `knacks` is [KNACK_COUNT].
Correction knack_correction(const float *knacks, const Percept *percept);
