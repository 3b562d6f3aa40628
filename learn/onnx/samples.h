// Sample inputs and outputs, for checking a runtime against Footfall's own arithmetic.
#pragma once

#include "learn/onnx/head.h"

#include <jansson.h>

// Adds made-up rows to `samples`, each an object with a flat array for every port of the network.
// `columns` is from glossary_columns.
bool samples_add(const Exported *network, const Head *head, const json_t *columns, json_t *samples,
                 Error *error);

// A port's name in the model.
Tensor port_tensor(const Exported *network, const char *port);
