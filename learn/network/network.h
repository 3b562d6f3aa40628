// The layout of a feed-forward network. Its parameters are one flat array that the caller owns.
//
//     grids -> convolutions -> embedding --+
//                                          +-> hidden layers -> linear outputs
//     features ----------------------------+
#pragma once

#include "core/error.h"
#include "core/random.h"
#include "learn/network/activation.h"
#include "learn/network/observations.h"

enum {
    MAX_CONVOLUTIONS = 4,
    MAX_HIDDEN_LAYERS = 8,
    MAX_LAYERS = MAX_CONVOLUTIONS + MAX_HIDDEN_LAYERS + 2,
    MAX_LAYER_WIDTH = 8192,
};

// Square and unpadded.
typedef struct {
    size_t kernel, stride, maps;
} Convolution;

typedef struct {
    ObservationShape input;

    // Needed if the input has grids, and ignored if not. These layers use leaky ReLU.
    Convolution convolutions[MAX_CONVOLUTIONS];
    size_t convolution_count;
    size_t embedding;

    size_t hidden[MAX_HIDDEN_LAYERS];
    size_t hidden_count;
    Activation activation;
    size_t outputs;
} NetworkShape;

typedef enum { LAYER_BIT_CONVOLUTION, LAYER_CONVOLUTION, LAYER_DENSE } LayerKind;

// Maps `inputs` numbers to `outputs` numbers at each of `positions` places. Images between layers
// are [y][x][channel], and a convolution's inputs are [kernel y][kernel x][channel].
typedef struct {
    LayerKind kind;
    Activation activation;
    size_t inputs, outputs, positions;
    size_t features; // how many of its last inputs are the observation's features
    size_t weights;  // where [inputs][outputs] starts among the parameters
    size_t biases;   // and [outputs]

    size_t kernel, stride, channels, input_side, output_side; // convolutions only
} Layer;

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
