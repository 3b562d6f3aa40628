#include "learn/network/items.h"

#include "core/machine.h"

#include <string.h>

void items_gather(ObservationShape shape, const float *features, size_t rows, Items *items,
                  float *packed) {
    size_t width = shape.set.width;
    items->count = 0;
    items->rows = rows;
    for (size_t row = 0; row < rows; row++)
        for (size_t i = 0; i < shape.set.count; i++) {
            const float *item = features + row * shape.features + i * width;
            if (item[0] == 0)
                continue;
            memcpy(packed + items->count * width, item, width * sizeof *item);
            items->owners[items->count++] = (uint32_t)row;
        }
}

VECTORISED void items_sum(const Items *items, const float *values, size_t width, float *sums,
                          size_t stride) {
    for (size_t row = 0; row < items->rows; row++)
        memset(sums + row * stride, 0, width * sizeof *sums);
    for (size_t item = 0; item < items->count; item++, values += width) {
        float *sum = sums + items->owners[item] * stride;
#pragma omp simd
        for (size_t i = 0; i < width; i++)
            sum[i] += values[i];
    }
}

void items_spread(const Items *items, const float *sum_gradients, size_t width, float *gradients) {
    for (size_t item = 0; item < items->count; item++)
        memcpy(gradients + item * width, sum_gradients + items->owners[item] * width,
               width * sizeof *gradients);
}
