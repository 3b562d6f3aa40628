// The passes of workspace.h that training makes, through OpenBLAS.
#include "learn/network/bit_convolution.h"
#include "learn/network/packing.h"
#include "learn/network/workspace_state.h"

#include <cblas.h>
#include <string.h>

static void multiply_by_blas(const float *left, const float *right, size_t rows, size_t depth,
                             size_t columns, float *product) {
    if (rows > 0)
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, rows, columns, depth, 1, left, depth,
                    right, columns, 0, product, columns);
}

const float *network_forward(Workspace *workspace, const float *parameters, Observations inputs,
                             size_t rows) {
    return forward_with(multiply_by_blas, workspace, parameters, inputs, rows);
}

// Turns the layer's slopes into the gradients at its sums. `bias_gradients` may be NULL.
static void reach_sums(Workspace *workspace, size_t index, const float *output_gradients,
                       float *bias_gradients) {
    const Layer *layer = &workspace->network.layers[index];
    LayerState *state = &workspace->states[index];
    size_t rows = count_places(workspace, layer) / state->span;
    size_t width = state->span * layer->outputs;
    if (layer->kind == LAYER_SUMMED_ITEMS) {
        items_spread(&workspace->items, output_gradients, width, state->item_outputs);
        output_gradients = state->item_outputs;
    }
    if (state->span == 1 && bias_gradients) {
        activation_backward(output_gradients, rows, width, state->sums, bias_gradients);
        return;
    }
    memset(workspace->span_biases, 0, width * sizeof *workspace->span_biases);
    activation_backward(output_gradients, rows, width, state->sums, workspace->span_biases);
    for (size_t at = 0; bias_gradients && at < width; at += layer->outputs)
        for (size_t i = 0; i < layer->outputs; i++)
            bias_gradients[i] += workspace->span_biases[at + i];
}

// The gradients at `count` of the layer's inputs, whose rows of weights start at `weights`.
static void reach_inputs(const Workspace *workspace, size_t index, const float *weights,
                         size_t count, float *gradients) {
    const Layer *layer = &workspace->network.layers[index];
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, count_places(workspace, layer), count,
                layer->outputs, 1, workspace->states[index].sums, layer->outputs, weights,
                layer->outputs, 0, gradients, count);
}

// The gradients at the outputs of the layer before.
static const float *carry_back(Workspace *workspace, size_t index, const float *parameters) {
    const Layer *layer = &workspace->network.layers[index];
    reach_inputs(workspace, index, parameters + layer->weights, layer->inputs - layer->features,
                 workspace->input_gradients);
    if (!patches_needed(layer))
        return workspace->input_gradients;
    patches_scatter(layer, workspace->input_gradients, workspace->rows, workspace->image_gradients);
    return workspace->image_gradients;
}

void network_backward(Workspace *workspace, const float *parameters, const float *output_gradients,
                      float *gradients) {
    for (size_t i = workspace->network.layer_count; i-- > 0;) {
        const Layer *layer = &workspace->network.layers[i];
        LayerState *state = &workspace->states[i];
        float *weight_gradients = gradients + layer->weights;
        reach_sums(workspace, i, output_gradients, gradients + layer->biases);
        if (layer->kind == LAYER_BIT_CONVOLUTION)
            bit_convolution_backward(layer, state->sums, workspace->inputs.grids, workspace->rows,
                                     workspace->pattern_table, weight_gradients);
        else if (layer->kind == LAYER_PICTURE_CONVOLUTION)
            picture_convolution_backward(layer, workspace->picture_offsets, state->sums,
                                         pictures_of(workspace), weight_gradients);
        else
            cblas_sgemm(CblasRowMajor, CblasTrans, CblasNoTrans, layer->inputs, layer->outputs,
                        count_places(workspace, layer), 1, state->inputs, layer->inputs,
                        state->sums, layer->outputs, 1, weight_gradients, layer->outputs);
        if (i > 0)
            output_gradients = carry_back(workspace, i, parameters);
    }
}

void network_feature_gradients(Workspace *workspace, const float *parameters,
                               const float *output_gradients, size_t count, float *gradients) {
    size_t i = workspace->network.layer_count - 1;
    reach_sums(workspace, i, output_gradients, NULL);
    for (; !workspace->network.layers[i].features; i--)
        reach_sums(workspace, i - 1, carry_back(workspace, i, parameters), NULL);
    const Layer *joining = &workspace->network.layers[i];
    reach_inputs(workspace, i, parameters + joining->biases - count * joining->outputs, count,
                 gradients);
}
