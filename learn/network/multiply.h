// A matrix product that never wakes OpenBLAS's threads, even in a host that has them switched on.
#pragma once

#include <stddef.h>

// product[rows][columns] = left[rows][depth] * right[depth][columns]
void multiply_on_this_thread(const float *left, const float *right, size_t rows, size_t depth,
                             size_t columns, float *product);
