#include "learn/network/network.h"

#include <math.h>

enum { MAX_GRID_SIDE = 32, MAX_GRID_CHANNELS = 64, MAX_MAPS = 256, MAX_PARAMETERS = 1 << 25 };

static bool within(size_t value, size_t most) {
    return value >= 1 && value <= most;
}

size_t layer_width(const Layer *layer) {
    return (layer->kind == LAYER_SUMMED_ITEMS ? 1 : layer->positions) * layer->outputs;
}

static bool check_width(size_t width, Error *error) {
    return within(width, MAX_LAYER_WIDTH) ||
           FAIL(error, "a layer is %zu wide; choose from 1 to %d", width, MAX_LAYER_WIDTH);
}

static void append_layer(Network *network, Layer layer) {
    layer.weights = network->parameter_count;
    layer.biases = layer.weights + layer.inputs * layer.outputs;
    network->parameter_count = layer.biases + layer.outputs;
    network->layers[network->layer_count++] = layer;
}

static bool append_dense(Network *network, size_t features, size_t width, Activation activation,
                         Error *error) {
    if (!check_width(width, error))
        return false;
    size_t inputs = features;
    if (network->layer_count)
        inputs += layer_width(&network->layers[network->layer_count - 1]);
    append_layer(network, (Layer){.kind = LAYER_DENSE,
                                  .activation = activation,
                                  .inputs = inputs,
                                  .outputs = width,
                                  .positions = 1,
                                  .features = features});
    return true;
}

static bool append_convolutions(Network *network, PictureShape image, LayerKind first,
                                Error *error) {
    const NetworkShape *shape = &network->shape;
    if (!within(shape->convolution_count, MAX_CONVOLUTIONS))
        return FAIL(error, "grids and pictures need 1 to %d convolutions", MAX_CONVOLUTIONS);
    bool flat = image.height == 1;
    for (size_t i = 0; i < shape->convolution_count; i++) {
        Convolution next = shape->convolutions[i];
        size_t room = flat || image.width < image.height ? image.width : image.height;
        if (!within(next.kernel, room) || !within(next.stride, MAX_GRID_SIDE) ||
            !within(next.maps, MAX_MAPS))
            return FAIL(error,
                        "convolution %zu does not fit its %zu x %zu input; choose a kernel from 1 "
                        "to %zu, a stride from 1 to %d and 1 to %d maps",
                        i + 1, image.height, image.width, room, MAX_GRID_SIDE, MAX_MAPS);
        size_t kernel_height = flat ? 1 : next.kernel;
        PictureShape output = {(image.height - kernel_height) / next.stride + 1,
                               (image.width - next.kernel) / next.stride + 1, next.maps};
        append_layer(network, (Layer){.kind = i ? LAYER_CONVOLUTION : first,
                                      .activation = shape->trunk_activation,
                                      .inputs = kernel_height * next.kernel * image.channels,
                                      .outputs = next.maps,
                                      .positions = output.height * output.width,
                                      .kernel = next.kernel,
                                      .kernel_height = kernel_height,
                                      .stride = next.stride,
                                      .channels = image.channels,
                                      .input_height = image.height,
                                      .input_width = image.width,
                                      .output_width = output.width});
        image = output;
    }
    return true;
}

static bool append_item_layers(Network *network, Error *error) {
    const NetworkShape *shape = &network->shape;
    size_t count = shape->item_hidden_count;
    if (!within(count, MAX_ITEM_LAYERS))
        return FAIL(error, "a set needs 1 to %d layers for its items", MAX_ITEM_LAYERS);
    for (size_t i = 0; i < count; i++) {
        if (!check_width(shape->item_hidden[i], error))
            return false;
        append_layer(network,
                     (Layer){.kind = i + 1 == count ? LAYER_SUMMED_ITEMS : LAYER_ITEMS,
                             .activation = shape->trunk_activation,
                             .inputs = i ? shape->item_hidden[i - 1] : shape->input.set.width,
                             .outputs = shape->item_hidden[i],
                             .positions = shape->input.set.count});
    }
    return true;
}

static bool check_input(ObservationShape input, Error *error) {
    size_t features = input.features;
    if (features > MAX_LAYER_WIDTH || (!features && !input.grid_channels))
        return FAIL(error, "a network needs some input, and at most %d features", MAX_LAYER_WIDTH);
    if (input.grid_channels &&
        (!within(input.grid_side, MAX_GRID_SIDE) || input.grid_channels > MAX_GRID_CHANNELS))
        return FAIL(error, "grids have at most %d cells a side and %d channels", MAX_GRID_SIDE,
                    MAX_GRID_CHANNELS);
    if (!!input.grid_channels + !!input.picture.channels + !!input.set.count > 1)
        return FAIL(error, "a network takes only one of grids, a picture and a set");
    PictureShape picture = input.picture;
    if (picture.channels &&
        (!within(picture.height, features) || !within(picture.width, features / picture.height) ||
         picture.channels > features / picture.height / picture.width))
        return FAIL(error, "the picture is empty or larger than the %zu features", features);
    if (input.set.count && !within(input.set.width, features / input.set.count))
        return FAIL(error, "the set's items are empty or larger than the %zu features", features);
    return true;
}

// Also clears what the input has no use for, so that equal networks are stated alike.
static bool append_trunk(Network *network, Error *error) {
    NetworkShape *shape = &network->shape;
    ObservationShape input = shape->input;
    bool ok = true;
    if (input.grid_channels) {
        PictureShape grids = {input.grid_side, input.grid_side, input.grid_channels};
        shape->trunk_activation = ACTIVATION_LEAKY_RELU;
        ok = append_convolutions(network, grids, LAYER_BIT_CONVOLUTION, error) &&
             check_width(shape->embedding, error);
    } else if (input.picture.channels) {
        ok = append_convolutions(network, input.picture, LAYER_PICTURE_CONVOLUTION, error);
    } else {
        shape->convolution_count = 0;
        if (input.set.count)
            ok = append_item_layers(network, error);
        else
            shape->embedding = 0;
    }
    return ok && (!shape->embedding ||
                  append_dense(network, 0, shape->embedding, shape->trunk_activation, error));
}

bool network_plan(const NetworkShape *shape, Network *network, Error *error) {
    *network = (Network){.shape = *shape};
    if (shape->hidden_count > MAX_HIDDEN_LAYERS)
        return FAIL(error, "a network has at most %d hidden layers", MAX_HIDDEN_LAYERS);
    if (!check_input(shape->input, error) || !append_trunk(network, error))
        return false;
    size_t features = observation_plain_features(shape->input);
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
               x->stride == y->stride && x->input_width == y->input_width &&
               x->input_height == y->input_height && x->positions == y->positions;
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
        if (layer->kind == LAYER_SUMMED_ITEMS) // rectified items add up rather than cancel
            gain /= (double)layer->positions;
        double spread = gain / sqrt((double)layer->inputs);
        for (size_t j = layer->weights; j < layer->biases; j++)
            parameters[j] = (float)(spread * random_normal(&random));
        for (size_t j = 0; j < layer->outputs; j++)
            parameters[layer->biases + j] = 0;
    }
}
