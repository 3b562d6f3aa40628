#include "learn/onnx/graph.h"

#include "core/version.h"

// Field numbers and constants of onnx.proto. Its raw data is little-endian, like a policy's.
enum {
    MODEL_IR = 1,
    MODEL_PRODUCER = 2,
    MODEL_PRODUCER_VERSION = 3,
    MODEL_DOC = 6,
    MODEL_GRAPH = 7,
    MODEL_OPSET = 8,
    OPSET_VERSION = 2
};
enum { GRAPH_NODE = 1, GRAPH_NAME = 2, GRAPH_INITIALIZER = 5, GRAPH_INPUT = 11, GRAPH_OUTPUT = 12 };
enum { NODE_INPUT = 1, NODE_OUTPUT = 2, NODE_TYPE = 4, NODE_ATTRIBUTE = 5 };
enum { ATTRIBUTE_NAME = 1, ATTRIBUTE_INTEGER = 3, ATTRIBUTE_LIST = 8, ATTRIBUTE_KIND = 20 };
enum { TENSOR_DIMENSION = 1, TENSOR_ELEMENT = 2, TENSOR_NAME = 8, TENSOR_RAW_DATA = 9 };
enum { VALUE_NAME = 1, VALUE_TYPE = 2, TYPE_TENSOR = 1, TYPE_ELEMENT = 1, TYPE_SHAPE = 2 };
enum { SHAPE_DIMENSION = 1, DIMENSION_SIZE = 1, DIMENSION_NAME = 2 };
enum { IR_VERSION = 7, KIND_INTEGER = 2, KIND_LIST = 7 };
typedef enum { ELEMENT_FLOAT = 1, ELEMENT_INT64 = 7 } Element;

size_t sizes_product(Sizes sizes) {
    size_t product = 1;
    for (size_t i = 0; i < sizes.count; i++)
        product *= sizes.items[i];
    return product;
}

static Message new_message(const Graph *graph) {
    return (Message){.error = graph->message.error};
}

static Tensor new_tensor(Graph *graph, const char *stem) {
    Tensor tensor;
    snprintf(tensor.name, sizeof tensor.name, "%s_%zu", stem, ++graph->tensor_count);
    return tensor;
}

static void declare(Graph *graph, int field, Tensor tensor, const char *batch, Sizes row) {
    Message shape = new_message(graph), tensor_type = shape, type = shape, value = shape;
    for (size_t i = 0; i <= row.count; i++) {
        Message dimension = new_message(graph);
        if (i == 0)
            message_put_text(&dimension, DIMENSION_NAME, batch);
        else
            message_put_integer(&dimension, DIMENSION_SIZE, row.items[i - 1]);
        message_put_message(&shape, SHAPE_DIMENSION, &dimension);
    }
    message_put_integer(&tensor_type, TYPE_ELEMENT, ELEMENT_FLOAT);
    message_put_message(&tensor_type, TYPE_SHAPE, &shape);
    message_put_message(&type, TYPE_TENSOR, &tensor_type);
    message_put_text(&value, VALUE_NAME, tensor.name);
    message_put_message(&value, VALUE_TYPE, &type);
    message_put_message(&graph->message, field, &value);
}

static void put_attribute(const Graph *graph, const Operator *operation, Message *node) {
    Message attribute = new_message(graph);
    message_put_text(&attribute, ATTRIBUTE_NAME, operation->attribute);
    for (size_t i = 0; i < operation->list.count; i++)
        message_put_integer(&attribute, ATTRIBUTE_LIST, operation->list.items[i]);
    if (operation->list.count == 0)
        message_put_integer(&attribute, ATTRIBUTE_INTEGER, operation->integer);
    message_put_integer(&attribute, ATTRIBUTE_KIND,
                        operation->list.count ? KIND_LIST : KIND_INTEGER);
    message_put_message(node, NODE_ATTRIBUTE, &attribute);
}

static Tensor add_node(Graph *graph, const Operator *operation, Tensor result) {
    Message node = new_message(graph);
    for (size_t i = 0; i < MAX_OPERANDS && operation->operands[i].name[0]; i++)
        message_put_text(&node, NODE_INPUT, operation->operands[i].name);
    message_put_text(&node, NODE_OUTPUT, result.name);
    message_put_text(&node, NODE_TYPE, operation->type);
    if (operation->attribute)
        put_attribute(graph, operation, &node);
    message_put_message(&graph->message, GRAPH_NODE, &node);
    return result;
}

static Tensor add_constant(Graph *graph, Sizes shape, Element element, const char *data) {
    Tensor tensor = new_tensor(graph, "constant");
    Message constant = new_message(graph);
    for (size_t i = 0; i < shape.count; i++)
        message_put_integer(&constant, TENSOR_DIMENSION, shape.items[i]);
    message_put_integer(&constant, TENSOR_ELEMENT, element);
    message_put_text(&constant, TENSOR_NAME, tensor.name);
    size_t element_size = element == ELEMENT_FLOAT ? sizeof(float) : sizeof(int64_t);
    message_put_bytes(&constant, TENSOR_RAW_DATA, data, sizes_product(shape) * element_size);
    message_put_message(&graph->message, GRAPH_INITIALIZER, &constant);
    return tensor;
}

void graph_input(Graph *graph, Tensor input, const char *batch, Sizes row) {
    declare(graph, GRAPH_INPUT, input, batch, row);
}

void graph_output(Graph *graph, Tensor output, const char *batch, Sizes row, Tensor value) {
    add_node(graph, &(Operator){.type = "Identity", .operands = {value}}, output);
    declare(graph, GRAPH_OUTPUT, output, batch, row);
}

Tensor graph_constant(Graph *graph, Sizes shape, const float *values) {
    return add_constant(graph, shape, ELEMENT_FLOAT, (const char *)values);
}

Tensor graph_scalar(Graph *graph, float value) {
    return graph_constant(graph, (Sizes){0}, &value);
}

Tensor graph_apply(Graph *graph, const Operator *operation) {
    return add_node(graph, operation, new_tensor(graph, operation->type));
}

Tensor graph_columns(Graph *graph, Tensor matrix, Sizes shape, const int64_t *columns) {
    Tensor indices = add_constant(graph, shape, ELEMENT_INT64, (const char *)columns);
    return graph_apply(graph, &(Operator){"Gather", {matrix, indices}, "axis", .integer = 1});
}

bool graph_finish(Graph *graph, const char *name, const char *about, Bytes *file) {
    Message model = new_message(graph), opset = model;
    message_put_text(&graph->message, GRAPH_NAME, name);
    message_put_integer(&opset, OPSET_VERSION, ONNX_OPSET);
    message_put_integer(&model, MODEL_IR, IR_VERSION);
    message_put_text(&model, MODEL_PRODUCER, "footfall");
    message_put_text(&model, MODEL_PRODUCER_VERSION, FOOTFALL_VERSION);
    message_put_text(&model, MODEL_DOC, about);
    message_put_message(&model, MODEL_GRAPH, &graph->message);
    message_put_message(&model, MODEL_OPSET, &opset);
    *file = model.bytes;
    return !model.failed;
}
