// Matrix products for running a network, with no library and on the calling thread.
#pragma once

#include <stddef.h>

// product[rows][columns] = left[rows][depth] * right[depth][columns]
typedef void Multiply(const float *left, const float *right, size_t rows, size_t depth,
                      size_t columns, float *product);

// Adds each sum's terms in order, so a row's result does not depend on the other rows. Each
// multiplication is fused with its addition where the processor can do that, as in OpenBLAS.
Multiply multiply_plainly;

// The same, then adds `biases`, which is [columns], and makes what is negative 0: a layer of ReLUs.
void multiply_and_rectify(const float *left, const float *right, const float *biases, size_t rows,
                          size_t depth, size_t columns, float *results);
