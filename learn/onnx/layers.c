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
    Sizes shape = {4, {layer->kernel, layer->kernel, layer->channels, layer->outputs}};
    Tensor kernels = transpose(graph, graph_constant(graph, shape, parameters + layer->weights),
                               (Sizes){4, {3, 2, 0, 1}});
    return graph_apply(graph, &(Operator){"Conv",
                                          {images, kernels, biases},
                                          "strides",
                                          .list = {2, {layer->stride, layer->stride}}});
}

// What a dense layer reads: the layer before it, with an image as [y][x][channel], then features.
static Tensor dense_inputs(Graph *graph, const Network *network, size_t index, Tensor previous,
                           Tensor features) {
    if (index == 0)
        return features;
    if (network->layers[index - 1].kind != LAYER_DENSE)
        previous =
            GRAPH_APPLY(graph, "Flatten", transpose(graph, previous, (Sizes){4, {0, 2, 3, 1}}));
    if (network->layers[index].features == 0)
        return previous;
    return graph_apply(graph, &(Operator){"Concat", {previous, features}, "axis", .integer = 1});
}

Tensor graph_network(Graph *graph, const Network *network, const float *parameters, Tensor features,
                     Tensor grids) {
    Tensor values = grids;
    for (size_t i = 0; i < network->layer_count; i++) {
        const Layer *layer = &network->layers[i];
        Tensor biases =
            graph_constant(graph, (Sizes){1, {layer->outputs}}, parameters + layer->biases);
        if (layer->kind == LAYER_DENSE) {
            Tensor weights = graph_constant(graph, (Sizes){2, {layer->inputs, layer->outputs}},
                                            parameters + layer->weights);
            values = GRAPH_APPLY(graph, "Gemm", dense_inputs(graph, network, i, values, features),
                                 weights, biases);
        } else {
            values = convolve(graph, layer, parameters, values, biases);
        }
        values = activate(graph, layer->activation, values);
    }
    return values;
}
