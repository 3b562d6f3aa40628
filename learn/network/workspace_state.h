// Private to learn/network/: what a workspace holds.
#pragma once

#include "learn/network/multiply.h"
#include "learn/network/packing.h"
#include "learn/network/picture_convolution.h"
#include "learn/network/workspace.h"

typedef struct {
    const float *inputs; // [places][inputs]: the patches or items, or what the layer before gave
    float *patches;      // or the packed items
    float *sums;         // [places][outputs]; then the slopes there; then the gradients there
    float *item_outputs; // before they are summed; then the gradients there
    float *outputs;      // with room after each row for the next layer's features
    size_t output_stride;
    // How many places are activated as one row. A picture's few maps alone would not fill a vector.
    size_t span;
} LayerState;

struct Workspace {
    Network network;
    LayerState states[MAX_LAYERS];
    float *pattern_table;
    float *span_biases; // a layer's biases repeated over its span, or their gradients
    float *input_gradients, *image_gradients;
    float *memory; // holds all of the above
    uint32_t *picture_offsets;

    // Of the last forward pass.
    Observations inputs;
    size_t rows;
    Items items;
};

static inline bool reads_items(const Layer *layer) {
    return layer->kind == LAYER_ITEMS || layer->kind == LAYER_SUMMED_ITEMS;
}

// How often the layer is applied in this pass.
static inline size_t count_places(const Workspace *workspace, const Layer *layer) {
    return reads_items(layer) ? workspace->items.count : workspace->rows * layer->positions;
}

static inline Pictures pictures_of(const Workspace *workspace) {
    return (Pictures){workspace->inputs.features, workspace->rows,
                      workspace->network.shape.input.features};
}

const float *forward_with(Multiply *multiply, Workspace *workspace, const float *parameters,
                          Observations inputs, size_t rows);
