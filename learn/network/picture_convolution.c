#include "learn/network/picture_convolution.h"

#include "core/machine.h"

#include <string.h>

// A tile of results stays in registers while its terms are added.
enum { TILE_MAPS = 8, TILE_LINES = 8 };
typedef float Maps __attribute__((vector_size(TILE_MAPS * sizeof(float))));

typedef struct {
    const uint32_t *offsets;
    size_t count;
} Axis;

// Both passes are results[line][map] += picture[line's offset + term's] * factors[term][map]. Going
// forward, lines are patches and terms are a patch's inputs; going backward, the reverse.
typedef struct {
    const float *picture, *factors;
    Axis lines, terms;
    size_t maps;
} Product;

void picture_convolution_offsets(const Layer *layer, uint32_t *offsets) {
    size_t row = layer->input_width * layer->channels, run = layer->kernel * layer->channels;
    for (size_t i = 0; i < layer->positions; i++)
        *offsets++ = (uint32_t)(layer->stride * (i / layer->output_width * row +
                                                 i % layer->output_width * layer->channels));
    for (size_t i = 0; i < layer->inputs; i++)
        *offsets++ = (uint32_t)(i / run * row + i % run);
}

ALWAYS_INLINE void add_tile(const Product *product, size_t line, size_t map, size_t width,
                            float *results) {
    const float *starts[TILE_LINES];
    Maps totals[TILE_LINES];
    size_t lines = product->lines.count - line;
#pragma GCC unroll 8
    for (size_t i = 0; i < TILE_LINES; i++) {
        // Beyond the last line, the tile repeats its first and drops the result.
        starts[i] = product->picture + product->lines.offsets[line + (i < lines ? i : 0)];
        totals[i] = (Maps){0};
    }
    for (size_t term = 0; term < product->terms.count; term++) {
        Maps factors = {0};
        memcpy(&factors, product->factors + term * product->maps + map, width * sizeof(float));
        size_t offset = product->terms.offsets[term];
#pragma GCC unroll 8
        for (size_t i = 0; i < TILE_LINES; i++)
            totals[i] += starts[i][offset] * factors;
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < TILE_LINES; i++)
        if (i < lines) {
            float *target = results + (line + i) * product->maps + map;
            Maps sum = {0};
            memcpy(&sum, target, width * sizeof(float));
            sum += totals[i];
            memcpy(target, &sum, width * sizeof(float));
        }
}

VECTORISED static void add_product(const Product *product, float *results) {
    for (size_t line = 0; line < product->lines.count; line += TILE_LINES) {
        size_t map = 0;
        for (; map + TILE_MAPS <= product->maps; map += TILE_MAPS)
            add_tile(product, line, map, TILE_MAPS, results);
        if (map < product->maps)
            add_tile(product, line, map, product->maps - map, results);
    }
}

void picture_convolution_forward(const Layer *layer, const uint32_t *offsets, const float *weights,
                                 Pictures pictures, float *sums) {
    Axis patches = {offsets, layer->positions}, inputs = {offsets + patches.count, layer->inputs};
    for (size_t i = 0; i < pictures.count; i++, sums += layer_width(layer)) {
        const float *picture = pictures.first + i * pictures.stride;
        memset(sums, 0, layer_width(layer) * sizeof *sums);
        add_product(&(Product){picture, weights, patches, inputs, layer->outputs}, sums);
    }
}

void picture_convolution_backward(const Layer *layer, const uint32_t *offsets,
                                  const float *sum_gradients, Pictures pictures,
                                  float *weight_gradients) {
    Axis patches = {offsets, layer->positions}, inputs = {offsets + patches.count, layer->inputs};
    for (size_t i = 0; i < pictures.count; i++, sum_gradients += layer_width(layer)) {
        const float *picture = pictures.first + i * pictures.stride;
        add_product(&(Product){picture, sum_gradients, inputs, patches, layer->outputs},
                    weight_gradients);
    }
}
