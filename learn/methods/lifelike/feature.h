// One input of a network. Training, simulation and the ONNX description all read the same tables.
#pragma once

#include <stddef.h>

typedef struct {
    const char *name, *unit;
    float centre, scale; // the network reads (value - centre) * scale
    const char *formula;
} Feature;

static inline void features_normalise(const Feature *table, size_t count, float *values) {
    for (size_t i = 0; i < count; i++)
        values[i] = (values[i] - table[i].centre) * table[i].scale;
}
