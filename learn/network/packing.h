// A batch's sets and images, laid out as the rows of one matrix for a dense layer.
#pragma once

#include "env/task.h"
#include "learn/network/network.h"

// The items of a batch's sets that are present, so that absent ones cost nothing.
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

// A convolution is a dense layer applied to every patch of an image. These lay the patches out as
// [rows][positions][inputs], and carry their gradients back.

// False where the image is its own single patch.
bool patches_needed(const Layer *layer);

void patches_gather(const Layer *layer, const float *images, size_t rows, float *patches);
// Sets each cell of the images to its total over the patches that cover it.
void patches_scatter(const Layer *layer, const float *patches, size_t rows, float *images);
