// What a layer does to its weighted sums.
#pragma once

#include <stddef.h>

typedef enum {
    ACTIVATION_SWISH,
    ACTIVATION_TANH,
    ACTIVATION_RELU,
    ACTIVATION_LEAKY_RELU,
    ACTIVATION_ELU,
    ACTIVATION_LINEAR,
} Activation;

// As in recipes and policy files, in the order above; ends with NULL.
extern const char *const ACTIVATION_NAMES[];

// Adds the biases to `sums`, which is [rows][width], and writes the activations to rows that start
// `output_stride` floats apart. Each sum is replaced by the activation's slope there.
void activation_forward(Activation activation, const float *biases, size_t rows, size_t width,
                        float *sums, float *outputs, size_t output_stride);

// Multiplies `slopes` by the outputs' gradients, which makes them the gradients of the sums, and
// adds each column's total to `bias_gradients`.
void activation_backward(const float *output_gradients, size_t rows, size_t width, float *slopes,
                         float *bias_gradients);
