// Convolution straight from a picture among the features. With few maps, laying out patches for a
// matrix product would cost more than the arithmetic.
#pragma once

#include "learn/network/network.h"

typedef struct {
    const float *first;
    size_t count;
    size_t stride; // floats from one picture to the next
} Pictures;

// Fills `offsets`, [positions + inputs], which both passes need: where each patch starts in a
// picture, then where each input lies in a patch.
void picture_convolution_offsets(const Layer *layer, uint32_t *offsets);

// `sums` and `sum_gradients` are [pictures][positions][maps].
void picture_convolution_forward(const Layer *layer, const uint32_t *offsets, const float *weights,
                                 Pictures pictures, float *sums);
// Adds to `weight_gradients`.
void picture_convolution_backward(const Layer *layer, const uint32_t *offsets,
                                  const float *sum_gradients, Pictures pictures,
                                  float *weight_gradients);
