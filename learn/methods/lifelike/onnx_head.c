#include "learn/methods/lifelike/lifelike.h"
#include "learn/methods/lifelike/planning.h"
#include "learn/methods/lifelike/stride.h"
#include "learn/onnx/head.h"

#include <stdio.h>
#include <string.h>

enum { AXES = 2, AMOUNTS = QUESTION_COUNT - FIRST_AMOUNT };
_Static_assert(AMOUNTS *AMOUNT_COMPONENTS <= MAX_OUTPUT_SIZE, "the amounts fit a head's outputs");

// Only planning has chances.
enum { WEIGHTS, MEANS, SPREADS, CHANCES, OUTPUT_COUNT };

static bool plans(const Exported *network) {
    return strcmp(network->part->name, FACULTY_NAMES[FACULTY_PLANNING]) == 0;
}

static void choose_outputs(Head *head, const Exported *network) {
    const Sizes amounts = {2, {AMOUNTS, AMOUNT_COMPONENTS}};
    bool planning = plans(network);
    head->outputs[WEIGHTS] = (Port){"weights", planning ? amounts : (Sizes){1, {STRIDE_MANNERS}}};
    head->outputs[MEANS] = (Port){"means", planning ? amounts : (Sizes){1, {AXES}}};
    head->outputs[SPREADS] =
        (Port){"spreads", planning ? amounts : (Sizes){2, {STRIDE_MANNERS, AXES}}};
    head->outputs[CHANCES] = (Port){"chances", {1, {FIRST_AMOUNT}}};
    head->output_count = planning ? OUTPUT_COUNT : CHANCES;
}

static HeadOutputs evaluate_stride(const float *raw) {
    StrideOdds odds = stride_odds(raw);
    HeadOutputs outputs = {.values[MEANS] = {(float)odds.mean.x, (float)odds.mean.y}};
    for (size_t k = 0; k < STRIDE_MANNERS; k++) {
        outputs.values[WEIGHTS][k] = (float)odds.shares[k];
        outputs.values[SPREADS][AXES * k] = (float)odds.spreads[k].x;
        outputs.values[SPREADS][AXES * k + 1] = (float)odds.spreads[k].y;
    }
    return outputs;
}

static HeadOutputs evaluate(const Exported *network, const float *raw, const float *noise) {
    (void)noise;
    if (!plans(network))
        return evaluate_stride(raw);
    HeadOutputs outputs = {0};
    for (Question question = 0; question < FIRST_AMOUNT; question++)
        outputs.values[CHANCES][question] = (float)chance_of_yes(raw, question);
    for (size_t amount = 0; amount < AMOUNTS; amount++) {
        Bell bells[AMOUNT_COMPONENTS];
        amount_bells(raw, (Question)(FIRST_AMOUNT + amount), bells);
        for (size_t k = 0; k < AMOUNT_COMPONENTS; k++) {
            outputs.values[WEIGHTS][amount * AMOUNT_COMPONENTS + k] = (float)bells[k].share;
            outputs.values[MEANS][amount * AMOUNT_COMPONENTS + k] = (float)bells[k].mean;
            outputs.values[SPREADS][amount * AMOUNT_COMPONENTS + k] = (float)bells[k].spread;
        }
    }
    return outputs;
}

static HeadOutputs evaluate_at(const Exported *network, float everywhere) {
    float raw[PLAN_OUTPUTS + STRIDE_OUTPUTS];
    for (size_t i = 0; i < PLAN_OUTPUTS + STRIDE_OUTPUTS; i++)
        raw[i] = everywhere;
    return evaluate(network, raw, NULL);
}

// Runs of `run` outputs, each starting `step` after the one before.
static Tensor pick(Graph *graph, Tensor raw, Sizes shape, size_t first, size_t run, size_t step) {
    int64_t columns[MAX_OUTPUT_SIZE];
    for (size_t i = 0; i < sizes_product(shape); i++)
        columns[i] = (int64_t)(first + i / run * step + i % run);
    return graph_columns(graph, raw, shape, columns);
}

// The map from x that gives `at_zero` for 0 and `at_one` for 1.
static Tensor stretch(Graph *graph, Tensor x, Sizes shape, const float *at_zero,
                      const float *at_one) {
    float gains[MAX_OUTPUT_SIZE];
    for (size_t i = 0; i < sizes_product(shape); i++)
        gains[i] = at_one[i] - at_zero[i];
    return GRAPH_APPLY(graph, "Add",
                       GRAPH_APPLY(graph, "Mul", x, graph_constant(graph, shape, gains)),
                       graph_constant(graph, shape, at_zero));
}

// A mean is linear in its output, and a spread in the exponential of it, up to a cap. The constants
// are read off the model's own code, so that they stand in one place.
static void build(const Exported *network, Graph *graph, Tensor raw, Tensor noise,
                  Tensor *outputs) {
    (void)noise;
    const float far = 100;
    HeadOutputs at_zero = evaluate_at(network, 0), at_one = evaluate_at(network, 1);
    HeadOutputs narrowest = evaluate_at(network, -far), widest = evaluate_at(network, far);
    Head head;
    choose_outputs(&head, network);
    bool planning = plans(network);
    const size_t of_plans[] = {FIRST_AMOUNT, FIRST_AMOUNT + AMOUNT_COMPONENTS,
                               FIRST_AMOUNT + 2 * AMOUNT_COMPONENTS};
    const size_t of_strides[] = {STRIDE_LOGITS, STRIDE_MEAN, STRIDE_LOG_SPREADS};
    for (size_t i = 0; i < CHANCES; i++)
        outputs[i] = planning ? pick(graph, raw, head.outputs[i].row, of_plans[i],
                                     AMOUNT_COMPONENTS, AMOUNT_OUTPUTS)
                              : pick(graph, raw, head.outputs[i].row, of_strides[i], 1, 1);
    outputs[WEIGHTS] = GRAPH_APPLY(graph, "Softmax", outputs[WEIGHTS]);
    outputs[MEANS] = stretch(graph, outputs[MEANS], head.outputs[MEANS].row, at_zero.values[MEANS],
                             at_one.values[MEANS]);
    Sizes spreads = head.outputs[SPREADS].row;
    outputs[SPREADS] =
        GRAPH_APPLY(graph, "Min",
                    stretch(graph, GRAPH_APPLY(graph, "Exp", outputs[SPREADS]), spreads,
                            narrowest.values[SPREADS], at_zero.values[SPREADS]),
                    graph_constant(graph, spreads, widest.values[SPREADS]));
    if (planning)
        outputs[CHANCES] =
            GRAPH_APPLY(graph, "Sigmoid", pick(graph, raw, head.outputs[CHANCES].row, 0, 1, 1));
}

static void append_columns(json_t *columns, const Feature *table, size_t count) {
    for (const Feature *feature = table; feature < table + count; feature++)
        json_array_append_new(columns, json_pack("[ssffs]", feature->name, feature->unit,
                                                 (double)feature->centre, (double)feature->scale,
                                                 feature->formula));
}

static json_t *columns_of(json_t *glossary, Faculty faculty) {
    return json_object_get(
        json_object_get(json_object_get(glossary, "networks"), FACULTY_NAMES[faculty]), "columns");
}

static void complete_glossary(const Exported *network, json_t *glossary) {
    json_t *things = json_pack("{s[] s[]}", "each", "columns");
    for (int i = 0; i < SEEN_THINGS; i++)
        json_array_append_new(json_object_get(things, "each"),
                              i < SEEN_PEOPLE ? json_sprintf("person_%d", i)
                                              : json_sprintf("wall_%d", i - SEEN_PEOPLE));
    append_columns(json_object_get(things, "columns"), THING_FEATURE_TABLE, THING_FEATURES);
    json_array_append_new(columns_of(glossary, FACULTY_STRIDING), things);
    append_columns(columns_of(glossary, FACULTY_STRIDING), OWN_FEATURE_TABLE, OWN_FEATURES);
    append_columns(columns_of(glossary, FACULTY_PLANNING), PLAN_FEATURE_TABLE, PLAN_INPUTS);
    const float *knacks = policy_find(network->policy, KNACKS_PART)->values;
    for (size_t i = 0; i < KNACK_COUNT; i++) {
        const Feature *knack = &KNACK_TABLE[i];
        json_object_set_new(json_object_get(glossary, "terms"), knack->name,
                            json_sprintf("A knack: %.6f * %s",
                                         (knacks[i] - knack->centre) * knack->scale,
                                         knack->formula));
    }
}

const Head LIFELIKE_HEAD = {
    .complete_glossary = complete_glossary,
    .choose_outputs = choose_outputs,
    .build = build,
    .evaluate = evaluate,
};
