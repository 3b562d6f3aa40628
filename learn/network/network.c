#include "learn/network/network.h"

#include <math.h>

enum { MAX_GRID_SIDE = 32, MAX_GRID_CHANNELS = 64, MAX_MAPS = 256, MAX_PARAMETERS = 1 << 25 };

static bool within(size_t value, size_t most) {
    return value >= 1 && value <= most;
}

static void append_layer(Network *network, Layer layer) {
    layer.weights = network->parameter_count;
    layer.biases = layer.weights + layer.inputs * layer.outputs;
    network->parameter_count = layer.biases + layer.outputs;
    network->layers[network->layer_count++] = layer;
}

static bool append_dense(Network *network, size_t features, size_t width, Activation activation,
                         Error *error) {
    if (!within(width, MAX_LAYER_WIDTH))
        return FAIL(error, "a layer is %zu wide; choose from 1 to %d", width, MAX_LAYER_WIDTH);
    size_t inputs = features;
    if (network->layer_count) {
        const Layer *previous = &network->layers[network->layer_count - 1];
        inputs += previous->positions * previous->outputs;
    }
    append_layer(network, (Layer){.kind = LAYER_DENSE,
                                  .activation = activation,
                                  .inputs = inputs,
                                  .outputs = width,
                                  .positions = 1,
                                  .features = features});
    return true;
}

static bool append_trunk(Network *network, Error *error) {
    const NetworkShape *shape = &network->shape;
    size_t side = shape->input.grid_side, channels = shape->input.grid_channels;
    if (!within(side, MAX_GRID_SIDE) || channels > MAX_GRID_CHANNELS ||
        !within(shape->convolution_count, MAX_CONVOLUTIONS))
        return FAIL(error,
                    "grids need 1 to %d convolutions, and at most %d cells a side and %d channels",
                    MAX_CONVOLUTIONS, MAX_GRID_SIDE, MAX_GRID_CHANNELS);
    for (size_t i = 0; i < shape->convolution_count; i++) {
        Convolution next = shape->convolutions[i];
        if (!within(next.kernel, side) || !within(next.stride, MAX_GRID_SIDE) ||
            !within(next.maps, MAX_MAPS))
            return FAIL(error,
                        "convolution %zu does not fit its %zu x %zu input; choose a kernel from 1 "
                        "to %zu, a stride from 1 to %d and 1 to %d maps",
                        i + 1, side, side, side, MAX_GRID_SIDE, MAX_MAPS);
        size_t output_side = (side - next.kernel) / next.stride + 1;
        append_layer(network, (Layer){.kind = i ? LAYER_CONVOLUTION : LAYER_BIT_CONVOLUTION,
                                      .activation = ACTIVATION_LEAKY_RELU,
                                      .inputs = next.kernel * next.kernel * channels,
                                      .outputs = next.maps,
                                      .positions = output_side * output_side,
                                      .kernel = next.kernel,
                                      .stride = next.stride,
                                      .channels = channels,
                                      .input_side = side,
                                      .output_side = output_side});
        side = output_side;
        channels = next.maps;
    }
    return append_dense(network, 0, shape->embedding, ACTIVATION_LEAKY_RELU, error);
}

bool network_plan(const NetworkShape *shape, Network *network, Error *error) {
    *network = (Network){.shape = *shape};
    size_t features = shape->input.features;
    if (features > MAX_LAYER_WIDTH || (!features && !shape->input.grid_channels))
        return FAIL(error, "a network needs some input, and at most %d features", MAX_LAYER_WIDTH);
    if (shape->hidden_count > MAX_HIDDEN_LAYERS)
        return FAIL(error, "a network has at most %d hidden layers", MAX_HIDDEN_LAYERS);
    if (!shape->input.grid_channels)
        network->shape.convolution_count = network->shape.embedding = 0;
    else if (!append_trunk(network, error))
        return false;
    for (size_t i = 0; i < shape->hidden_count; i++, features = 0)
        if (!append_dense(network, features, shape->hidden[i], shape->activation, error))
            return false;
    if (!append_dense(network, features, shape->outputs, ACTIVATION_LINEAR, error))
        return false;
    if (network->parameter_count > MAX_PARAMETERS)
        return FAIL(error, "the network would have %zu parameters; keep it under %d",
                    network->parameter_count, MAX_PARAMETERS);
    return true;
}

bool network_same_layout(const Network *a, const Network *b) {
    bool same = a->layer_count == b->layer_count;
    for (size_t i = 0; same && i < a->layer_count; i++) {
        const Layer *x = &a->layers[i], *y = &b->layers[i];
        same = x->kind == y->kind && x->activation == y->activation && x->inputs == y->inputs &&
               x->outputs == y->outputs && x->features == y->features && x->kernel == y->kernel &&
               x->stride == y->stride && x->input_side == y->input_side;
    }
    return same;
}

void network_initialise(const Network *network, double output_gain, Random random,
                        float *parameters) {
    for (size_t i = 0; i < network->layer_count; i++) {
        const Layer *layer = &network->layers[i];
        // A rectifier passes half of the variance, and Swish about as much.
        double gain = layer->activation == ACTIVATION_TANH ? 1 : sqrt(2);
        if (i + 1 == network->layer_count)
            gain = output_gain;
        double spread = gain / sqrt((double)layer->inputs);
        for (size_t j = layer->weights; j < layer->biases; j++)
            parameters[j] = (float)(spread * random_normal(&random));
        for (size_t j = 0; j < layer->outputs; j++)
            parameters[layer->biases + j] = 0;
    }
}
