#include "env/dynamics.h"
#include "learn/methods/steering/steering.h"
#include "learn/onnx/head.h"
#include "learn/reinforcement.h"

enum { ACTION, CONTROL, OUTPUT_COUNT };

typedef struct {
    Exported exported;
    SteeringParts parts;
} SteeringExport;

static const SteeringParts *parts_of(const Exported *network) {
    return &((const SteeringExport *)network)->parts;
}

static void list_numbered(json_t *lists, const char *name, const char *stem, size_t count) {
    json_t *prefixes = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(prefixes, json_sprintf("%s%zu", stem, i));
    json_object_set_new(lists, name, prefixes);
}

static void list_if(json_t *lists, const char *name, bool condition) {
    json_object_set_new(lists, name, condition ? json_pack("[s]", "") : json_array());
}

static void make_lists(const SteeringParts *parts, json_t *lists) {
    const Senses *senses = &parts->senses;
    ObservationLayout layout = steering_layout(parts);
    list_numbered(lists, "people", "person", layout.people);
    list_numbered(lists, "rays", "ray", layout.rays);
    list_numbered(lists, "ray ages", "age", senses->stack);
    list_numbered(lists, "own ages", "age", layout.own_depth);
    list_if(lists, "if objects", senses->ray_objects);
    list_if(lists, "unless objects", !senses->ray_objects);
    list_if(lists, "if kinds", layout.ray_kinds);
    list_if(lists, "if absolute", senses->frame == FRAME_ABSOLUTE);
    list_if(lists, "unless absolute", senses->frame != FRAME_ABSOLUTE);
    list_if(lists, "if position", layout.position);
    list_if(lists, "if facing", layout.facing);
    json_t *traits = json_array();
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        if (parts->traits[trait].least < parts->traits[trait].most)
            json_array_append_new(traits, json_string(TRAIT_KINDS[trait].name));
    json_object_set_new(lists, "traits", traits);
}

static bool prepare(Head *head, Recipe *recipe, Exported *network, json_t *lists, Error *error) {
    SteeringParts *parts = &((SteeringExport *)network)->parts;
    if (!steering_parts_read(recipe, parts, error))
        return false;
    size_t count = head->noise_count = steering_action_count(parts);
    head->outputs[ACTION].row = head->outputs[CONTROL].row = (Sizes){1, {count}};
    make_lists(parts, lists);
    return steering_sigmas_read(network->policy, recipe, count, network->sigmas, error);
}

typedef struct {
    float of[MOST_STEERING_ACTIONS];
} Control;

static Control control_for(const Exported *network, const float *actions) {
    SteeringParts parts = *parts_of(network);
    parts.controls.capped = false; // the cap is the host's to apply, and would need a world
    Agent agent = {0};
    steering_act(&parts, NULL, &agent, actions);
    return (Control){{(float)agent.control.x, (float)agent.control.y, (float)agent.turn}};
}

// Shortens the first two actions to a length of at most 1.
static Tensor limit_push(Graph *graph, Tensor actions, size_t count) {
    Tensor push = graph_columns(graph, actions, (Sizes){1, {2}}, (int64_t[]){0, 1});
    Tensor length = graph_apply(graph, &(Operator){"ReduceL2", {push}, "axes", .list = {1, {1}}});
    Tensor pushing =
        graph_constant(graph, (Sizes){1, {count}}, (float[MOST_STEERING_ACTIONS]){1, 1});
    Tensor lengths = GRAPH_APPLY(graph, "Mul", length, pushing);
    return GRAPH_APPLY(graph, "Div", actions,
                       GRAPH_APPLY(graph, "Max", lengths, graph_scalar(graph, 1)));
}

static void build(const Exported *network, Graph *graph, Tensor means, Tensor noise,
                  Tensor *outputs) {
    size_t count = steering_action_count(parts_of(network));
    Tensor actions = outputs[ACTION] = graph_actions(graph, network, count, means, noise);
    Dynamics dynamics = network->motion.dynamics;
    if (dynamics_are_cartesian(dynamics) || dynamics == DYNAMICS_FORCE)
        actions = limit_push(graph, actions, count);

    // From here on, each control is linear in its action.
    Control offsets = control_for(network, (float[MOST_STEERING_ACTIONS]){0}), gains = {0};
    for (size_t i = 0; i < count; i++) {
        float unit[MOST_STEERING_ACTIONS] = {0};
        unit[i] = 1;
        gains.of[i] = control_for(network, unit).of[i] - offsets.of[i];
    }
    Sizes row = {1, {count}};
    Tensor scaled = GRAPH_APPLY(graph, "Mul", actions, graph_constant(graph, row, gains.of));
    outputs[CONTROL] = GRAPH_APPLY(graph, "Add", scaled, graph_constant(graph, row, offsets.of));
}

static HeadOutputs evaluate(const Exported *network, const float *means, const float *noise) {
    HeadOutputs outputs = {0};
    size_t count = steering_action_count(parts_of(network));
    for (size_t i = 0; i < count; i++)
        outputs.values[ACTION][i] = ppo_action(means[i] + network->sigmas[i] * noise[i]);
    Control control = control_for(network, outputs.values[ACTION]);
    for (size_t i = 0; i < count; i++)
        outputs.values[CONTROL][i] = control.of[i];
    return outputs;
}

const Head STEERING_HEAD = {
    .exported_size = sizeof(SteeringExport),
    .outputs = {[ACTION].name = "action", [CONTROL].name = "control"},
    .output_count = OUTPUT_COUNT,
    .prepare = prepare,
    .build = build,
    .evaluate = evaluate,
};
