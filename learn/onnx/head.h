// What follows a network in an exported model: the step from its raw outputs to numbers with a
// meaning. Each method has one.
#pragma once

#include "env/model.h"
#include "learn/onnx/graph.h"
#include "learn/policy.h"
#include "learn/recipe.h"

enum { MAX_HEAD_OUTPUTS = 4, MAX_OUTPUT_SIZE = 16 };

// A network of a policy that its method has accepted.
typedef struct {
    const Policy *policy;
    const PolicyPart *part;
    Motion motion;
    float sigmas[MAX_OUTPUT_SIZE]; // of the noise that the host supplies
} Exported;

// An input or output, whose name in the model is the network's, an underscore and this.
typedef struct {
    const char *name;
    Sizes row;
} Port;

typedef struct {
    float values[MAX_HEAD_OUTPUTS][MAX_OUTPUT_SIZE];
} HeadOutputs;

typedef struct {
    const char *method;
    size_t noise_count; // normal draws per row that the host supplies, up to MAX_OUTPUT_SIZE
    Port outputs[MAX_HEAD_OUTPUTS];
    size_t output_count;

    // Fills the network's `sigmas`. NULL without noise.
    bool (*read_sigmas)(const Policy *policy, Recipe *recipe, float *sigmas, Error *error);
    void (*build)(const Exported *network, Graph *graph, Tensor raw, Tensor noise, Tensor *outputs);
    // The same for one row, by the code that simulation uses.
    HeadOutputs (*evaluate)(const Exported *network, const float *raw, const float *noise);
} Head;

extern const Head CEDRL_HEAD, NATURAL_HEAD;
