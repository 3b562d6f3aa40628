#include "learn/network/workspace.h"

#include "core/memory.h"
#include "learn/network/bit_convolution.h"
#include "learn/network/multiply.h"
#include "learn/network/patches.h"

#include <cblas.h>
#include <string.h>

enum { CACHE_LINE_FLOATS = 16 };

typedef struct {
    const float *inputs; // [rows][positions][inputs]: the patches, or what the layer before gave
    float *patches;
    float *sums;    // [rows][positions][outputs]; then the slopes there; then the gradients there
    float *outputs; // the same shape, with room after each row for the next layer's features
    size_t output_stride;
} LayerState;

struct Workspace {
    Network network;
    LayerState states[MAX_LAYERS];
    float *pattern_table;
    float *input_gradients, *image_gradients;
    float *memory; // holds all of the above

    const uint32_t *grids; // of the last forward pass
    size_t rows;
};

// Hands out whole cache lines. With no memory yet it only counts them.
typedef struct {
    float *memory;
    size_t used;
} Arena;

static float *take(Arena *arena, size_t count) {
    float *start = arena->memory ? arena->memory + arena->used : NULL;
    arena->used += (count + CACHE_LINE_FLOATS - 1) / CACHE_LINE_FLOATS * CACHE_LINE_FLOATS;
    return start;
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

static void lay_out(Workspace *workspace, size_t max_rows, Arena *arena) {
    const Network *network = &workspace->network;
    size_t widest_input = 0, largest_image = 0;
    for (size_t i = 0; i < network->layer_count; i++) {
        const Layer *layer = &network->layers[i];
        LayerState *state = &workspace->states[i];
        size_t places = max_rows * layer->positions;
        state->output_stride =
            layer->outputs + (i + 1 < network->layer_count ? layer[1].features : 0);
        state->sums = take(arena, places * layer->outputs);
        state->outputs = take(arena, places * state->output_stride);
        if (layer->kind == LAYER_BIT_CONVOLUTION)
            workspace->pattern_table = take(arena, bit_convolution_table_size(layer));
        else
            widest_input = larger(widest_input, places * layer->inputs);
        if (patches_needed(layer)) {
            state->patches = take(arena, places * layer->inputs);
            largest_image = larger(largest_image, max_rows * layer[-1].positions * layer->channels);
        }
    }
    workspace->input_gradients = take(arena, widest_input);
    workspace->image_gradients = take(arena, largest_image);
}

bool workspace_create(const Network *network, size_t max_rows, Workspace **workspace,
                      Error *error) {
    if (!ALLOCATE(*workspace, 1, error))
        return false;
    Workspace *made = *workspace;
    made->network = *network;
    Arena needed = {0};
    lay_out(made, max_rows, &needed);
    if (!ALLOCATE(made->memory, needed.used + CACHE_LINE_FLOATS, error)) {
        free(made);
        *workspace = NULL;
        return false;
    }
    size_t misalignment = (uintptr_t)made->memory / sizeof(float) % CACHE_LINE_FLOATS;
    lay_out(made, max_rows, &(Arena){made->memory + CACHE_LINE_FLOATS - misalignment, 0});
    return true;
}

void workspace_destroy(Workspace *workspace) {
    if (workspace)
        free(workspace->memory);
    free(workspace);
}

static const float *assemble_inputs(Workspace *workspace, size_t index, const float *features) {
    if (index == 0)
        return features;
    const Layer *layer = &workspace->network.layers[index];
    float *previous = workspace->states[index - 1].outputs;
    if (patches_needed(layer)) {
        patches_gather(layer, previous, workspace->rows, workspace->states[index].patches);
        return workspace->states[index].patches;
    }
    for (size_t row = 0; layer->features && row < workspace->rows; row++)
        memcpy(previous + (row + 1) * layer->inputs - layer->features,
               features + row * layer->features, layer->features * sizeof *features);
    return previous;
}

const float *network_forward(Workspace *workspace, const float *parameters, Observations inputs,
                             size_t rows) {
    const Network *network = &workspace->network;
    workspace->grids = inputs.grids;
    workspace->rows = rows;
    for (size_t i = 0; i < network->layer_count; i++) {
        const Layer *layer = &network->layers[i];
        LayerState *state = &workspace->states[i];
        const float *weights = parameters + layer->weights;
        size_t places = rows * layer->positions;
        if (layer->kind == LAYER_BIT_CONVOLUTION) {
            bit_convolution_forward(layer, weights, inputs.grids, rows, workspace->pattern_table,
                                    state->sums);
        } else {
            state->inputs = assemble_inputs(workspace, i, inputs.features);
            multiply_on_this_thread(state->inputs, weights, places, layer->inputs, layer->outputs,
                                    state->sums);
        }
        activation_forward(layer->activation, parameters + layer->biases, places, layer->outputs,
                           state->sums, state->outputs, state->output_stride);
    }
    return workspace->states[network->layer_count - 1].outputs;
}

// The gradients at the outputs of the layer before. Those at the features are never needed.
static const float *carry_back(Workspace *workspace, size_t index, const float *weights) {
    const Layer *layer = &workspace->network.layers[index];
    size_t learned_inputs = layer->inputs - layer->features;
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, workspace->rows * layer->positions,
                learned_inputs, layer->outputs, 1, workspace->states[index].sums, layer->outputs,
                weights, layer->outputs, 0, workspace->input_gradients, learned_inputs);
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
        size_t places = workspace->rows * layer->positions;
        activation_backward(output_gradients, places, layer->outputs, state->sums,
                            gradients + layer->biases);
        if (layer->kind == LAYER_BIT_CONVOLUTION)
            bit_convolution_backward(layer, state->sums, workspace->grids, workspace->rows,
                                     workspace->pattern_table, gradients + layer->weights);
        else
            cblas_sgemm(CblasRowMajor, CblasTrans, CblasNoTrans, layer->inputs, layer->outputs,
                        places, 1, state->inputs, layer->inputs, state->sums, layer->outputs, 1,
                        gradients + layer->weights, layer->outputs);
        if (i > 0)
            output_gradients = carry_back(workspace, i, parameters + layer->weights);
    }
}
