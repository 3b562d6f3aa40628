#include "learn/onnx/layers.h"

static Tensor activate(Graph *graph, Activation activation, Tensor sums) {
    switch (activation) {
    case ACTIVATION_SWISH:
        return GRAPH_APPLY(graph, "Mul", sums, GRAPH_APPLY(graph, "Sigmoid", sums));
    case ACTIVATION_TANH:
        return GRAPH_APPLY(graph, "Tanh", sums);
    case ACTIVATION_RELU:
        return GRAPH_APPLY(graph, "Relu", sums);
    case ACTIVATION_LEAKY_RELU: // ONNX's default leak is ours
        return GRAPH_APPLY(graph, "LeakyRelu", sums);
    case ACTIVATION_ELU:
        return GRAPH_APPLY(graph, "Elu", sums);
    case ACTIVATION_LINEAR:
        break;
    }
    return sums;
}

static Tensor transpose(Graph *graph, Tensor tensor, Sizes order) {
    return graph_apply(graph, &(Operator){"Transpose", {tensor}, "perm", .list = order});
}

// Our kernels are [y][x][channel][map], and ONNX's are [map][channel][y][x].
static Tensor convolve(Graph *graph, const Layer *layer, const float *parameters, Tensor images,
                       Tensor biases) {
    Sizes shape = {4, {layer->kernel_height, layer->kernel, layer->channels, layer->outputs}};
    Tensor kernels = transpose(graph, graph_constant(graph, shape, parameters + layer->weights),
                               (Sizes){4, {3, 2, 0, 1}});
    return graph_apply(graph, &(Operator){"Conv",
                                          {images, kernels, biases},
                                          "strides",
                                          .list = {2, {layer->stride, layer->stride}}});
}

// Evenly spaced features, in the given shape.
static Tensor take_features(Graph *graph, Tensor features, size_t first, size_t step, Sizes shape) {
    int64_t columns[MAX_LAYER_WIDTH];
    for (size_t i = 0; i < sizes_product(shape); i++)
        columns[i] = (int64_t)(first + i * step);
    return graph_columns(graph, features, shape, columns);
}

// What the first layer reads.
static Tensor first_inputs(Graph *graph, ObservationShape input, Tensor features, Tensor grids) {
    PictureShape picture = input.picture;
    if (picture.channels) {
        Sizes shape = {3, {picture.height, picture.width, picture.channels}};
        return transpose(graph, take_features(graph, features, 0, 1, shape),
                         (Sizes){4, {0, 3, 1, 2}});
    }
    if (input.set.count)
        return take_features(graph, features, 0, 1, (Sizes){2, {input.set.count, input.set.width}});
    return input.grid_channels ? grids : features;
}

// The row of the items' first numbers, times the matrix of their values, sums those present.
static Tensor sum_items(Graph *graph, SetShape set, Tensor features, Tensor items) {
    Tensor present = take_features(graph, features, 0, set.width, (Sizes){2, {1, set.count}});
    return GRAPH_APPLY(graph, "Flatten", GRAPH_APPLY(graph, "MatMul", present, items));
}

// What a dense layer reads: the layer before it, with an image as [y][x][channel], then features.
static Tensor dense_inputs(Graph *graph, const Network *network, size_t index, Tensor previous,
                           Tensor features) {
    if (index == 0)
        return previous;
    if (network->layers[index - 1].kernel)
        previous =
            GRAPH_APPLY(graph, "Flatten", transpose(graph, previous, (Sizes){4, {0, 2, 3, 1}}));
    size_t plain = network->layers[index].features, all = network->shape.input.features;
    if (plain == 0)
        return previous;
    if (plain < all)
        features = take_features(graph, features, all - plain, 1, (Sizes){1, {plain}});
    return graph_apply(graph, &(Operator){"Concat", {previous, features}, "axis", .integer = 1});
}

Tensor graph_network(Graph *graph, const Network *network, const float *parameters, Tensor features,
                     Tensor grids) {
    Tensor values = first_inputs(graph, network->shape.input, features, grids);
    for (size_t i = 0; i < network->layer_count; i++) {
        const Layer *layer = &network->layers[i];
        Tensor biases =
            graph_constant(graph, (Sizes){1, {layer->outputs}}, parameters + layer->biases);
        if (layer->kernel) {
            values = convolve(graph, layer, parameters, values, biases);
        } else {
            Tensor weights = graph_constant(graph, (Sizes){2, {layer->inputs, layer->outputs}},
                                            parameters + layer->weights);
            if (layer->kind == LAYER_DENSE)
                values =
                    GRAPH_APPLY(graph, "Gemm", dense_inputs(graph, network, i, values, features),
                                weights, biases);
            else
                values = GRAPH_APPLY(graph, "Add", GRAPH_APPLY(graph, "MatMul", values, weights),
                                     biases);
        }
        values = activate(graph, layer->activation, values);
        if (layer->kind == LAYER_SUMMED_ITEMS)
            values = sum_items(graph, network->shape.input.set, features, values);
    }
    return values;
}
