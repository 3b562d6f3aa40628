#include "learn/methods/natural/mixture.h"
#include "learn/methods/natural/natural.h"
#include "learn/methods/natural/striding.h"
#include "learn/onnx/head.h"

#include <string.h>

enum { WEIGHTS, MEANS, SPREADS, SLOPES, OUTPUT_COUNT };
enum { AXES = 2, PAIRED = MIXTURE_COMPONENTS * AXES };
_Static_assert((int)PAIRED <= (int)MAX_OUTPUT_SIZE, "a mixture fits a head's outputs");

static const Sizes SINGLES = {1, {MIXTURE_COMPONENTS}}, PAIRS = {2, {MIXTURE_COMPONENTS, AXES}};

// The anchor is left at zero: where it is anything else, only the host knows it.
static HeadOutputs evaluate(const Exported *network, const float *raw, const float *noise) {
    (void)noise;
    double unit = strcmp(network->part->name, SKILL_NAMES[SKILL_STRIDING]) == 0 ? CHANGE_UNIT : 1;
    HeadOutputs outputs = {0};
    for (int i = 0; i < MIXTURE_COMPONENTS; i++) {
        double odds = 0;
        for (int other = 0; other < MIXTURE_COMPONENTS; other++)
            odds += exp((double)raw[other * COMPONENT_OUTPUTS + LOGIT] -
                        raw[i * COMPONENT_OUTPUTS + LOGIT]);
        Component component = mixture_component(&(Mixture){.outputs = raw}, i);
        outputs.values[WEIGHTS][i] = (float)(1 / odds);
        outputs.values[MEANS][AXES * i] = (float)(unit * component.mean.x);
        outputs.values[MEANS][AXES * i + 1] = (float)(unit * component.mean.y);
        outputs.values[SPREADS][AXES * i] = (float)(unit * component.spread.x);
        outputs.values[SPREADS][AXES * i + 1] = (float)(unit * component.spread.y);
        outputs.values[SLOPES][i] = (float)component.slope;
    }
    return outputs;
}

static HeadOutputs evaluate_at(const Exported *network, float everywhere) {
    float raw[MIXTURE_OUTPUTS];
    for (size_t i = 0; i < MIXTURE_OUTPUTS; i++)
        raw[i] = everywhere;
    return evaluate(network, raw, NULL);
}

// One output of every component, or two that follow one another.
static Tensor pick(Graph *graph, Tensor raw, Sizes shape, size_t first) {
    size_t width = sizes_product(shape) / MIXTURE_COMPONENTS;
    int64_t columns[PAIRED];
    for (size_t i = 0; i < sizes_product(shape); i++)
        columns[i] = (int64_t)(i / width * COMPONENT_OUTPUTS + first + i % width);
    return graph_columns(graph, raw, shape, columns);
}

static Tensor combine(Graph *graph, const char *operation, Tensor pairs, const float *constants) {
    return GRAPH_APPLY(graph, operation, pairs, graph_constant(graph, PAIRS, constants));
}

// A mean is linear in its output, and a spread exponential up to a cap. The constants are read off
// the mixture itself, so that they stand in one place.
static void build(const Exported *network, Graph *graph, Tensor raw, Tensor noise,
                  Tensor *outputs) {
    (void)noise;
    static const float BEYOND_THE_CAP = 1000;
    HeadOutputs at_zero = evaluate_at(network, 0), at_one = evaluate_at(network, 1);
    HeadOutputs capped = evaluate_at(network, BEYOND_THE_CAP);
    float gains[PAIRED];
    for (size_t i = 0; i < PAIRED; i++)
        gains[i] = at_one.values[MEANS][i] - at_zero.values[MEANS][i];

    outputs[WEIGHTS] = GRAPH_APPLY(graph, "Softmax", pick(graph, raw, SINGLES, LOGIT));
    Tensor means = combine(graph, "Mul", pick(graph, raw, PAIRS, MEAN_X), gains);
    outputs[MEANS] = combine(graph, "Add", means, at_zero.values[MEANS]);
    Tensor spreads = GRAPH_APPLY(graph, "Exp", pick(graph, raw, PAIRS, LOG_SPREAD_X));
    spreads = combine(graph, "Mul", spreads, at_zero.values[SPREADS]);
    outputs[SPREADS] = combine(graph, "Min", spreads, capped.values[SPREADS]);
    outputs[SLOPES] = pick(graph, raw, SINGLES, SLOPE);
}

const Head NATURAL_HEAD = {
    .outputs = {[WEIGHTS] = {"weights", {1, {MIXTURE_COMPONENTS}}},
                [MEANS] = {"means", {2, {MIXTURE_COMPONENTS, AXES}}},
                [SPREADS] = {"spreads", {2, {MIXTURE_COMPONENTS, AXES}}},
                [SLOPES] = {"slopes", {1, {MIXTURE_COMPONENTS}}}},
    .output_count = OUTPUT_COUNT,
    .build = build,
    .evaluate = evaluate,
};
