// What follows a network in an exported model: the step from its raw outputs to numbers with a
// meaning. Each method has one.
#pragma once

#include "env/model.h"
#include "learn/onnx/graph.h"
#include "learn/policy.h"
#include "learn/recipe.h"

#include <jansson.h>

enum { MAX_HEAD_OUTPUTS = 4, MAX_OUTPUT_SIZE = 16 };

// A network of a policy that its method has accepted. A head that needs more embeds this as the
// first member of a struct of its own.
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

typedef struct Head Head;
struct Head {
    size_t exported_size; // of that struct; 0 if Exported is enough
    size_t noise_count;   // normal draws per row that the host supplies, up to MAX_OUTPUT_SIZE
    Port outputs[MAX_HEAD_OUTPUTS];
    size_t output_count;

    // Optional. Settles what depends on the recipe: the rest of `network`, the sizes in this copy
    // of the head, and the lists of prefixes that the glossary names.
    bool (*prepare)(Head *head, Recipe *recipe, Exported *network, json_t *lists, Error *error);
    // Optional. Adds to the glossary what the method's own tables say.
    void (*complete_glossary)(const Exported *network, json_t *glossary);
    // Optional. Sets the outputs, for a method whose networks differ in them.
    void (*choose_outputs)(Head *head, const Exported *network);
    void (*build)(const Exported *network, Graph *graph, Tensor raw, Tensor noise, Tensor *outputs);
    // The same for one row, by the code that simulation uses.
    HeadOutputs (*evaluate)(const Exported *network, const float *raw, const float *noise);
};

// ppo_action of means + sigmas * noise, for rows of `count`.
Tensor graph_actions(Graph *graph, const Exported *network, size_t count, Tensor means,
                     Tensor noise);
