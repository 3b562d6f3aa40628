// Small corrections to the striding network's mean, which are tuned by simulating whole crowds.
//
// Single strides cannot tell how much a crowd carries: an error of a few centimetres a second,
// which no loss on strides notices, decides whether a corridor jams.
#pragma once

#include "learn/methods/lifelike/feature.h"
#include "learn/methods/lifelike/percept.h"

enum { KNACK_COUNT = 17 };
extern const Feature KNACK_TABLE[KNACK_COUNT];

// In m/s, to add to the mean change of velocity. `knacks` is [KNACK_COUNT].
Vec2 knack_correction(const float *knacks, const Percept *percept);
