#include "env/imitation/observation.h"
#include "learn/cedrl/cedrl.h"
#include "learn/onnx/head.h"
#include "learn/ppo/ppo.h"

enum { ACTION, CONTROL, OUTPUT_COUNT };

static Tensor pair(Graph *graph, Vec2 values) {
    return graph_constant(graph, (Sizes){1, {IMITATION_ACTIONS}},
                          (float[]){(float)values.x, (float)values.y});
}

static void build(const Exported *network, Graph *graph, Tensor means, Tensor noise,
                  Tensor *outputs) {
    Tensor sigmas = pair(graph, (Vec2){network->sigmas[0], network->sigmas[1]});
    Tensor samples = GRAPH_APPLY(graph, "Add", means, GRAPH_APPLY(graph, "Mul", noise, sigmas));
    Tensor least = graph_scalar(graph, -PPO_SAMPLE_RANGE);
    Tensor most = graph_scalar(graph, PPO_SAMPLE_RANGE);
    outputs[ACTION] =
        GRAPH_APPLY(graph, "Div", GRAPH_APPLY(graph, "Clip", samples, least, most), most);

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
    .method = "cedrl",
    .noise_count = IMITATION_ACTIONS,
    .outputs = {[ACTION] = {"action", {1, {IMITATION_ACTIONS}}},
                [CONTROL] = {"control", {1, {IMITATION_ACTIONS}}}},
    .output_count = OUTPUT_COUNT,
    .read_sigmas = cedrl_sigmas_read,
    .build = build,
    .evaluate = evaluate,
};
