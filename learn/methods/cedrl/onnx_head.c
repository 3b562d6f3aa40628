#include "learn/methods/cedrl/cedrl.h"
#include "learn/methods/cedrl/observation.h"
#include "learn/onnx/head.h"
#include "learn/ppo/ppo.h"

enum { ACTION, CONTROL, OUTPUT_COUNT };

static Tensor pair(Graph *graph, Vec2 values) {
    return graph_constant(graph, (Sizes){1, {IMITATION_ACTIONS}},
                          (float[]){(float)values.x, (float)values.y});
}

static bool prepare(Head *head, Recipe *recipe, Exported *network, json_t *lists, Error *error) {
    (void)head, (void)lists;
    return cedrl_sigmas_read(network->policy, recipe, network->sigmas, error);
}

static void build(const Exported *network, Graph *graph, Tensor means, Tensor noise,
                  Tensor *outputs) {
    outputs[ACTION] = graph_actions(graph, network, IMITATION_ACTIONS, means, noise);

    // A control is proportional to its action, down to a floor.
    Tensor floors = pair(graph, imitation_control(&network->motion, (float[]){-1, -1}));
    Tensor gains = pair(graph, imitation_control(&network->motion, (float[]){1, 1}));
    outputs[CONTROL] =
        GRAPH_APPLY(graph, "Max", GRAPH_APPLY(graph, "Mul", outputs[ACTION], gains), floors);
}

static HeadOutputs evaluate(const Exported *network, const float *means, const float *noise) {
    HeadOutputs outputs = {0};
    for (size_t i = 0; i < IMITATION_ACTIONS; i++)
        outputs.values[ACTION][i] = ppo_action(means[i] + network->sigmas[i] * noise[i]);
    Vec2 control = imitation_control(&network->motion, outputs.values[ACTION]);
    outputs.values[CONTROL][0] = (float)control.x;
    outputs.values[CONTROL][1] = (float)control.y;
    return outputs;
}

const Head CEDRL_HEAD = {
    .noise_count = IMITATION_ACTIONS,
    .outputs = {[ACTION] = {"action", {1, {IMITATION_ACTIONS}}},
                [CONTROL] = {"control", {1, {IMITATION_ACTIONS}}}},
    .output_count = OUTPUT_COUNT,
    .prepare = prepare,
    .build = build,
    .evaluate = evaluate,
};
