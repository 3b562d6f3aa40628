#include "core/memory.h"
#include "learn/network/bit_convolution.h"
#include "learn/network/packing.h"
#include "learn/network/picture_convolution.h"
#include "learn/network/workspace_state.h"

enum { CACHE_LINE_FLOATS = 16 };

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
    size_t widest_input = 0, largest_image = 0, longest_span = 0;
    for (size_t i = 0; i < network->layer_count; i++) {
        const Layer *layer = &network->layers[i];
        LayerState *state = &workspace->states[i];
        size_t places = max_rows * layer->positions;
        size_t joined = i + 1 < network->layer_count ? layer[1].features : 0;
        state->span = network->shape.input.picture.channels ? layer->positions : 1;
        state->output_stride = state->span * layer->outputs + joined;
        state->sums = take(arena, places * layer->outputs);
        state->outputs = take(arena, max_rows * (layer_width(layer) + joined));
        longest_span = larger(longest_span, state->span * layer->outputs);
        if (i > 0)
            widest_input = larger(widest_input, places * layer->inputs);
        if (layer->kind == LAYER_BIT_CONVOLUTION)
            workspace->pattern_table = take(arena, bit_convolution_table_size(layer));
        if (layer->kind == LAYER_SUMMED_ITEMS)
            state->item_outputs = take(arena, places * layer->outputs);
        if (patches_needed(layer) || (i == 0 && network->shape.input.set.count))
            state->patches = take(arena, places * layer->inputs);
        if (patches_needed(layer))
            largest_image = larger(largest_image, max_rows * layer_width(&layer[-1]));
    }
    workspace->span_biases = take(arena, longest_span);
    workspace->input_gradients = take(arena, widest_input);
    workspace->image_gradients = take(arena, largest_image);
}

static bool prepare_first_layer(Workspace *workspace, size_t max_rows, Error *error) {
    const Layer *first = workspace->network.layers;
    if (workspace->network.shape.input.set.count)
        return ALLOCATE(workspace->items.owners, max_rows * first->positions, error);
    if (first->kind != LAYER_PICTURE_CONVOLUTION)
        return true;
    if (!ALLOCATE(workspace->picture_offsets, first->positions + first->inputs, error))
        return false;
    picture_convolution_offsets(first, workspace->picture_offsets);
    return true;
}

bool workspace_create(const Network *network, size_t max_rows, Workspace **workspace,
                      Error *error) {
    if (!ALLOCATE(*workspace, 1, error))
        return false;
    Workspace *made = *workspace;
    made->network = *network;
    Arena needed = {0};
    lay_out(made, max_rows, &needed);
    if (!ALLOCATE(made->memory, needed.used + CACHE_LINE_FLOATS, error) ||
        !prepare_first_layer(made, max_rows, error)) {
        workspace_destroy(made);
        *workspace = NULL;
        return false;
    }
    size_t misalignment = (uintptr_t)made->memory / sizeof(float) % CACHE_LINE_FLOATS;
    lay_out(made, max_rows, &(Arena){made->memory + CACHE_LINE_FLOATS - misalignment, 0});
    return true;
}

void workspace_destroy(Workspace *workspace) {
    if (!workspace)
        return;
    free(workspace->memory);
    free(workspace->picture_offsets);
    free(workspace->items.owners);
    free(workspace);
}
