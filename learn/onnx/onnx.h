// A policy as an ONNX model; docs/embed.md describes the result.
#pragma once

#include "learn/policy.h"

#include <jansson.h>

// Zero is empty.
typedef struct {
    Bytes model;
    json_t *description; // of its inputs and outputs, with samples
} OnnxExport;

// Exports every network, or the one named `only`. The caller frees the result either way.
bool onnx_export(const Policy *policy, const char *only, OnnxExport *result, Error *error);
void onnx_export_free(OnnxExport *result);
