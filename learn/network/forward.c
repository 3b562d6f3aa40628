// The forward pass, which needs no library.
#include "learn/network/bit_convolution.h"
#include "learn/network/packing.h"
#include "learn/network/workspace_state.h"

#include <string.h>

static const float *assemble_inputs(Workspace *workspace, size_t index) {
    const Layer *layer = &workspace->network.layers[index];
    const float *features = workspace->inputs.features;
    float *patches = workspace->states[index].patches;
    ObservationShape shape = workspace->network.shape.input;
    if (index == 0 && reads_items(layer)) {
        items_gather(shape, features, workspace->rows, &workspace->items, patches);
        return patches;
    }
    if (index == 0)
        return features;
    float *previous = workspace->states[index - 1].outputs;
    if (patches_needed(layer)) {
        patches_gather(layer, previous, workspace->rows, patches);
        return patches;
    }
    for (size_t row = 1; layer->features && row <= workspace->rows; row++)
        memcpy(previous + row * layer->inputs - layer->features,
               features + row * shape.features - layer->features,
               layer->features * sizeof *features);
    return previous;
}

static void activate(Workspace *workspace, size_t index, const float *biases) {
    const Layer *layer = &workspace->network.layers[index];
    LayerState *state = &workspace->states[index];
    size_t rows = count_places(workspace, layer) / state->span;
    size_t width = state->span * layer->outputs;
    if (state->span > 1) {
        for (size_t at = 0; at < width; at += layer->outputs)
            memcpy(workspace->span_biases + at, biases, layer->outputs * sizeof *biases);
        biases = workspace->span_biases;
    }
    if (layer->kind != LAYER_SUMMED_ITEMS) {
        activation_forward(layer->activation, biases, rows, width, state->sums, state->outputs,
                           state->output_stride);
        return;
    }
    activation_forward(layer->activation, biases, rows, width, state->sums, state->item_outputs,
                       width);
    items_sum(&workspace->items, state->item_outputs, width, state->outputs, state->output_stride);
}

// Items are many and their layers small, so a second pass over them would cost as much as the
// first. This keeps no slopes.
static void rectify_items(Workspace *workspace, size_t index, const float *parameters) {
    const Layer *layer = &workspace->network.layers[index];
    LayerState *state = &workspace->states[index];
    bool summed = layer->kind == LAYER_SUMMED_ITEMS;
    const float *inputs = assemble_inputs(workspace, index);
    multiply_and_rectify(inputs, parameters + layer->weights, parameters + layer->biases,
                         workspace->items.count, layer->inputs, layer->outputs,
                         summed ? state->item_outputs : state->outputs);
    if (summed)
        items_sum(&workspace->items, state->item_outputs, layer->outputs, state->outputs,
                  state->output_stride);
}

const float *forward_with(Multiply *multiply, Workspace *workspace, const float *parameters,
                          Observations inputs, size_t rows) {
    const Network *network = &workspace->network;
    workspace->inputs = inputs;
    workspace->rows = rows;
    for (size_t i = 0; i < network->layer_count; i++) {
        const Layer *layer = &network->layers[i];
        LayerState *state = &workspace->states[i];
        const float *weights = parameters + layer->weights;
        if (multiply == multiply_plainly && reads_items(layer) &&
            layer->activation == ACTIVATION_RELU) {
            rectify_items(workspace, i, parameters);
            continue;
        }
        if (layer->kind == LAYER_BIT_CONVOLUTION) {
            bit_convolution_forward(layer, weights, inputs.grids, rows, workspace->pattern_table,
                                    state->sums);
        } else if (layer->kind == LAYER_PICTURE_CONVOLUTION) {
            picture_convolution_forward(layer, workspace->picture_offsets, weights,
                                        pictures_of(workspace), state->sums);
        } else {
            state->inputs = assemble_inputs(workspace, i);
            multiply(state->inputs, weights, count_places(workspace, layer), layer->inputs,
                     layer->outputs, state->sums);
        }
        activate(workspace, i, parameters + layer->biases);
    }
    return workspace->states[network->layer_count - 1].outputs;
}

const float *network_run(Workspace *workspace, const float *parameters, Observations inputs,
                         size_t rows) {
    return forward_with(multiply_plainly, workspace, parameters, inputs, rows);
}
