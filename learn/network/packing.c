#include "learn/network/packing.h"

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

bool patches_needed(const Layer *layer) {
    return layer->kind == LAYER_CONVOLUTION &&
           (layer->kernel != layer->input_width || layer->kernel_height != layer->input_height);
}

// Where in the images the index-th line of all the patches starts.
static size_t line_start(const Layer *layer, size_t index) {
    size_t patch = index / layer->kernel_height, position = patch % layer->positions;
    size_t y = position / layer->output_width * layer->stride + index % layer->kernel_height;
    size_t x = position % layer->output_width * layer->stride;
    size_t row = patch / layer->positions;
    return ((row * layer->input_height + y) * layer->input_width + x) * layer->channels;
}

void patches_gather(const Layer *layer, const float *images, size_t rows, float *patches) {
    size_t length = layer->kernel * layer->channels;
    for (size_t line = 0; line < rows * layer->positions * layer->kernel_height; line++)
        memcpy(patches + line * length, images + line_start(layer, line), length * sizeof *images);
}

void patches_scatter(const Layer *layer, const float *patches, size_t rows, float *images) {
    size_t length = layer->kernel * layer->channels;
    size_t image_size = layer->input_height * layer->input_width * layer->channels;
    memset(images, 0, rows * image_size * sizeof *images);
    for (size_t line = 0; line < rows * layer->positions * layer->kernel_height; line++) {
        float *target = images + line_start(layer, line);
#pragma omp simd
        for (size_t i = 0; i < length; i++)
            target[i] += patches[line * length + i];
    }
}
