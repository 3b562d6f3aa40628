#include "learn/onnx/head.h"

#include "learn/reinforcement.h"

Tensor graph_actions(Graph *graph, const Exported *network, size_t count, Tensor means,
                     Tensor noise) {
    Tensor sigmas = graph_constant(graph, (Sizes){1, {count}}, network->sigmas);
    Tensor samples = GRAPH_APPLY(graph, "Add", means, GRAPH_APPLY(graph, "Mul", noise, sigmas));
    Tensor least = graph_scalar(graph, -PPO_SAMPLE_RANGE);
    Tensor most = graph_scalar(graph, PPO_SAMPLE_RANGE);
    return GRAPH_APPLY(graph, "Div", GRAPH_APPLY(graph, "Clip", samples, least, most), most);
}
