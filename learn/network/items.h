// The items of a batch's sets that are present, packed as the rows of one matrix so that absent
// ones cost nothing.
#pragma once

#include "env/task.h"

typedef struct {
    uint32_t *owners; // [count]: the row of the batch that each came from
    size_t count;
    size_t rows; // of the batch
} Items;

// `packed` and the owners have room for every item of every row.
void items_gather(ObservationShape shape, const float *features, size_t rows, Items *items,
                  float *packed);
// Totals `values`, [items][width], by owner, into rows that start `stride` floats apart.
void items_sum(const Items *items, const float *values, size_t width, float *sums, size_t stride);
// Gives each item its owner's row of `sum_gradients`, [rows][width].
void items_spread(const Items *items, const float *sum_gradients, size_t width, float *gradients);
