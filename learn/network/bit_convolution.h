// Convolution over grids of bits, without multiplying. A kernel row is cut into runs of four cells.
// A table holds the summed weights for each of a run's 16 patterns, so a run costs one addition per
// map however full it is, and an empty grid row costs nothing.
#pragma once

#include "learn/network/network.h"

// The floats of scratch space that both passes need as `table`.
size_t bit_convolution_table_size(const Layer *layer);

// `sums` and `sum_gradients` are [rows][positions][maps].
void bit_convolution_forward(const Layer *layer, const float *weights, const uint32_t *grids,
                             size_t rows, float *table, float *sums);
// Adds to `weight_gradients`.
void bit_convolution_backward(const Layer *layer, const float *sum_gradients, const uint32_t *grids,
                              size_t rows, float *table, float *weight_gradients);
