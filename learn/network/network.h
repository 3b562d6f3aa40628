// The layout of a feed-forward network. Its parameters are one flat array that the caller owns.
//
//     grids or picture -> convolutions --------+-> embedding --+
//     or set -> layers for each item -> sum ---+               +-> hidden layers -> linear outputs
//     plain features ------------------------------------------+
//
// The part up to the embedding is the trunk. Plain features are those after the picture or set.
#pragma once

#include "core/error.h"
#include "core/random.h"
#include "learn/network/activation.h"
#include "learn/network/observations.h"

enum {
    MAX_CONVOLUTIONS = 4,
    MAX_ITEM_LAYERS = MAX_CONVOLUTIONS,
    MAX_HIDDEN_LAYERS = 8,
    MAX_LAYERS = MAX_CONVOLUTIONS + MAX_HIDDEN_LAYERS + 2,
    MAX_LAYER_WIDTH = 8192,
};

// Unpadded. Square, but one row high on a picture that is.
typedef struct {
    size_t kernel, stride, maps;
} Convolution;

typedef struct {
    ObservationShape input;

    // What the input has no use for is ignored.
    Convolution convolutions[MAX_CONVOLUTIONS];
    size_t convolution_count;
    size_t embedding; // after a picture or a set, 0 leaves this layer out

    size_t hidden[MAX_HIDDEN_LAYERS];
    size_t hidden_count;
    Activation activation;
    Activation trunk_activation; // for a picture or a set; grids use leaky ReLU
    size_t outputs;

    size_t item_hidden[MAX_ITEM_LAYERS];
    size_t item_hidden_count;
} NetworkShape;

typedef enum {
    LAYER_BIT_CONVOLUTION,     // the first on grids
    LAYER_PICTURE_CONVOLUTION, // the first on a picture
    LAYER_CONVOLUTION,
    LAYER_ITEMS,        // its positions are the set's items
    LAYER_SUMMED_ITEMS, // the same, and passes on the sum over those that are present
    LAYER_DENSE,
} LayerKind;

// Maps `inputs` numbers to `outputs` numbers at each of `positions` places. Images between layers
// are [y][x][channel], and a convolution's inputs are [kernel y][kernel x][channel].
typedef struct {
    LayerKind kind;
    Activation activation;
    size_t inputs, outputs, positions;
    size_t features; // how many of its last inputs are the observation's plain features
    size_t weights;  // where [inputs][outputs] starts among the parameters
    size_t biases;   // and [outputs]

    // Convolutions only. `kernel` is the kernel's width.
    size_t kernel, kernel_height, stride, channels, input_height, input_width, output_width;
} Layer;

// How many numbers of each row it passes to the next layer.
size_t layer_width(const Layer *layer);

// A plain value: nothing to release.
typedef struct {
    NetworkShape shape;
    Layer layers[MAX_LAYERS];
    size_t layer_count;
    size_t parameter_count;
} Network;

// Fails on a shape that is impossible or absurdly large.
bool network_plan(const NetworkShape *shape, Network *network, Error *error);
bool network_same_layout(const Network *a, const Network *b);

// Draws weights that keep the signal's variance, scales the last layer's by `output_gain`, and
// zeroes the biases.
void network_initialise(const Network *network, double output_gain, Random random,
                        float *parameters);
