// Builds an ONNX graph of 32-bit floats, one operator at a time.
#pragma once

#include "learn/onnx/protobuf.h"

enum { ONNX_OPSET = 13, MAX_RANK = 4, MAX_OPERANDS = 3, TENSOR_NAME_CAPACITY = 64 };

// A value in the graph, which is known only by its name. Zero is none.
typedef struct {
    char name[TENSOR_NAME_CAPACITY];
} Tensor;

// A shape or a list attribute. As a shape, no items make a scalar.
typedef struct {
    size_t count;
    size_t items[MAX_RANK];
} Sizes;

size_t sizes_product(Sizes sizes);

typedef struct {
    const char *type; // as in ONNX's list of operators
    Tensor operands[MAX_OPERANDS];

    const char *attribute; // optional; its value is `list`, or `integer` if that is empty
    size_t integer;
    Sizes list;
} Operator;

// Starts as zero but for the message's error.
typedef struct {
    Message message;
    size_t tensor_count;
} Graph;

// Inputs and outputs have a first dimension of any size, named `batch`, before those of `row`.
void graph_input(Graph *graph, Tensor input, const char *batch, Sizes row);
void graph_output(Graph *graph, Tensor output, const char *batch, Sizes row, Tensor value);

Tensor graph_constant(Graph *graph, Sizes shape, const float *values);
Tensor graph_scalar(Graph *graph, float value);
Tensor graph_apply(Graph *graph, const Operator *operation);
// Shorthand for an operator without an attribute.
#define GRAPH_APPLY(graph, operator_type, ...)                                                     \
    graph_apply((graph), &(Operator){.type = (operator_type), .operands = {__VA_ARGS__}})
// Picks columns of a matrix, and arranges each row's in the given shape.
Tensor graph_columns(Graph *graph, Tensor matrix, Sizes shape, const int64_t *columns);

// Wraps the graph into a model file, which the caller frees either way, and frees the graph.
bool graph_finish(Graph *graph, const char *name, const char *about, Bytes *file);
