// A network's layers as ONNX operators.
#pragma once

#include "learn/network/network.h"
#include "learn/onnx/graph.h"

// `features` is [batch][features], and `grids` is [batch][channel][y][x] with a float for each bit.
// Either is unused if the network has none. Returns [batch][outputs].
Tensor graph_network(Graph *graph, const Network *network, const float *parameters, Tensor features,
                     Tensor grids);
