#include "learn/network/bit_convolution.h"

#include "core/machine.h"

#include <string.h>

enum { RUN_CELLS = 4, PATTERNS = 1 << RUN_CELLS };

// The table is [kernel y][channel][run][pattern][map].
typedef struct {
    size_t kernel, stride, maps;
} Geometry;

// Constant sizes let the compiler unroll the usual first layer into whole vectors.
static const Geometry USUAL = {.kernel = 8, .stride = 4, .maps = 16};

typedef enum { TABLE_TO_IMAGE, IMAGE_TO_TABLE } Direction;

ALWAYS_INLINE size_t runs_across(size_t kernel) {
    return (kernel + RUN_CELLS - 1) / RUN_CELLS;
}

size_t bit_convolution_table_size(const Layer *layer) {
    return layer->kernel * layer->channels * runs_across(layer->kernel) * PATTERNS * layer->outputs;
}

ALWAYS_INLINE void add_maps(float *target, const float *source, size_t maps) {
#pragma omp simd
    for (size_t i = 0; i < maps; i++)
        target[i] += source[i];
}

// Where the weights of a cell of the table's index-th run start; SIZE_MAX beyond the kernel's edge.
ALWAYS_INLINE size_t cell_weights(const Layer *layer, size_t index, size_t cell) {
    size_t runs = runs_across(layer->kernel);
    size_t x = index % runs * RUN_CELLS + cell;
    size_t channel = index / runs % layer->channels, y = index / runs / layer->channels;
    if (x >= layer->kernel)
        return SIZE_MAX;
    return ((y * layer->kernel + x) * layer->channels + channel) * layer->outputs;
}

// Pairs one grid row with one kernel row at every position across. The pass forward reads `from`
// as the table and adds to the image `to`; the pass backward has them the other way round.
ALWAYS_INLINE void sweep_line(Geometry geometry, Direction direction, size_t output_side,
                              uint32_t cells, const float *from, float *to) {
    uint32_t window_mask = UINT32_MAX >> (32 - geometry.kernel);
    for (size_t x = 0; x < output_side; x++) {
        uint32_t window = cells >> (x * geometry.stride) & window_mask;
        for (size_t run = 0; run < runs_across(geometry.kernel); run++, window >>= RUN_CELLS) {
            size_t entry = (run * PATTERNS + window % PATTERNS) * geometry.maps;
            if (direction == TABLE_TO_IMAGE)
                add_maps(to + x * geometry.maps, from + entry, geometry.maps);
            else
                add_maps(to + entry, from + x * geometry.maps, geometry.maps);
        }
    }
}

ALWAYS_INLINE void sweep_rows(const Layer *layer, Geometry geometry, Direction direction,
                              const uint32_t *grids, size_t rows, const float *from, float *to) {
    size_t side = layer->input_width, output_side = layer->output_width, channels = layer->channels;
    size_t table_line = runs_across(geometry.kernel) * PATTERNS * geometry.maps;
    for (size_t grid = 0; grid < rows * channels; grid++, grids += side) {
        uint32_t occupied = 0;
        for (size_t y = 0; y < side; y++)
            occupied |= (uint32_t)(grids[y] != 0) << y;
        size_t row = grid / channels, channel = grid % channels;
        for (size_t y = 0; occupied && y < output_side; y++) {
            size_t top = y * geometry.stride;
            size_t image = (row * output_side + y) * output_side * geometry.maps;
            uint32_t lines = occupied >> top & UINT32_MAX >> (32 - geometry.kernel);
            for (; lines; lines &= lines - 1) {
                size_t kernel_y = (size_t)__builtin_ctz(lines);
                size_t table = (kernel_y * channels + channel) * table_line;
                bool forward = direction == TABLE_TO_IMAGE;
                sweep_line(geometry, direction, output_side, grids[top + kernel_y],
                           from + (forward ? table : image), to + (forward ? image : table));
            }
        }
    }
}

ALWAYS_INLINE void sweep(const Layer *layer, Direction direction, const uint32_t *grids,
                         size_t rows, const float *from, float *to) {
    Geometry own = {layer->kernel, layer->stride, layer->outputs};
    if (own.kernel == USUAL.kernel && own.stride == USUAL.stride && own.maps == USUAL.maps)
        sweep_rows(layer, USUAL, direction, grids, rows, from, to);
    else
        sweep_rows(layer, own, direction, grids, rows, from, to);
}

VECTORISED void bit_convolution_forward(const Layer *layer, const float *weights,
                                        const uint32_t *grids, size_t rows, float *table,
                                        float *sums) {
    size_t maps = layer->outputs, runs = bit_convolution_table_size(layer) / (PATTERNS * maps);
    for (size_t run = 0; run < runs; run++) {
        float *entries = table + run * PATTERNS * maps;
        memset(entries, 0, maps * sizeof *entries);
        // The patterns that have a cell as their highest are those below it, plus that cell.
        for (size_t cell = 0, known = 1; cell < RUN_CELLS; cell++, known *= 2) {
            size_t at = cell_weights(layer, run, cell);
            memcpy(entries + known * maps, entries, known * maps * sizeof *entries);
            for (size_t pattern = known; at != SIZE_MAX && pattern < 2 * known; pattern++)
                add_maps(entries + pattern * maps, weights + at, maps);
        }
    }
    memset(sums, 0, rows * layer->positions * maps * sizeof *sums);
    sweep(layer, TABLE_TO_IMAGE, grids, rows, table, sums);
}

VECTORISED void bit_convolution_backward(const Layer *layer, const float *sum_gradients,
                                         const uint32_t *grids, size_t rows, float *table,
                                         float *weight_gradients) {
    size_t maps = layer->outputs, size = bit_convolution_table_size(layer);
    memset(table, 0, size * sizeof *table);
    sweep(layer, IMAGE_TO_TABLE, grids, rows, sum_gradients, table);
    for (size_t run = 0; run < size / (PATTERNS * maps); run++)
        for (size_t cell = 0; cell < RUN_CELLS; cell++) {
            size_t at = cell_weights(layer, run, cell);
            for (size_t pattern = 1; at != SIZE_MAX && pattern < PATTERNS; pattern++)
                if (pattern >> cell & 1)
                    add_maps(weight_gradients + at, table + (run * PATTERNS + pattern) * maps,
                             maps);
        }
}
