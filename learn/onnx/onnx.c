#include "learn/onnx/onnx.h"

#include "core/json.h"
#include "core/version.h"
#include "learn/methods.h"
#include "learn/onnx/glossary.h"
#include "learn/onnx/layers.h"
#include "learn/onnx/samples.h"
#include "learn/policy_model.h"

#include <stdlib.h>
#include <string.h>

// The graph and its description grow together, one network after another.
typedef struct {
    Graph graph;
    const char *method;
    Head head;
    json_t *lists; // for the glossary
    json_t *networks, *samples;

    Exported *network;
    const json_t *entry;      // the glossary's, for this network
    json_t *inputs, *outputs; // this network's
} Builder;

static json_t *describe_port(const Builder *builder, Port port, json_t *list) {
    json_t *shape = json_pack("[s]", port_tensor(builder->network, "batch").name);
    for (size_t i = 0; i < port.row.count; i++)
        json_array_append_new(shape, json_integer((json_int_t)port.row.items[i]));
    json_t *about = json_pack("{ss ss so}", "name", port_tensor(builder->network, port.name).name,
                              "type", "float32", "shape", shape);
    json_object_update(about, json_object_get(builder->entry, port.name));
    return json_array_append_new(list, about) == 0 ? about : NULL;
}

// An input of no size is left out.
static Tensor add_input(Builder *builder, Port port, json_t *columns) {
    if (sizes_product(port.row) == 0)
        return (Tensor){0};
    Tensor input = port_tensor(builder->network, port.name);
    graph_input(&builder->graph, input, port_tensor(builder->network, "batch").name, port.row);
    json_t *about = describe_port(builder, port, builder->inputs);
    if (columns)
        json_object_set(about, "columns", columns);
    return input;
}

static Tensor add_features(Builder *builder, json_t *columns) {
    Graph *graph = &builder->graph;
    Sizes row = {1, {json_array_size(columns)}};
    float centres[MAX_LAYER_WIDTH], scales[MAX_LAYER_WIDTH];
    for (size_t i = 0; i < json_array_size(columns); i++) {
        Normalisation by = column_normalisation(columns, i);
        centres[i] = by.centre;
        scales[i] = by.scale;
    }
    Tensor input = add_input(builder, (Port){"features", row}, columns);
    Tensor centred = GRAPH_APPLY(graph, "Sub", input, graph_constant(graph, row, centres));
    return GRAPH_APPLY(graph, "Mul", centred, graph_constant(graph, row, scales));
}

static void add_layers_and_head(Builder *builder, json_t *columns) {
    const Exported *network = builder->network;
    const Head *head = &builder->head;
    ObservationShape shape = network->part->network.shape.input;
    Tensor features = add_features(builder, columns);
    Tensor grids = add_input(
        builder, (Port){"grids", {3, {shape.grid_channels, shape.grid_side, shape.grid_side}}},
        NULL);
    Tensor noise = add_input(builder, (Port){"noise", {1, {head->noise_count}}}, NULL);
    Tensor raw = graph_network(&builder->graph, &network->part->network, network->part->values,
                               features, grids);
    Tensor results[MAX_HEAD_OUTPUTS];
    head->build(network, &builder->graph, raw, noise, results);
    for (size_t i = 0; i < head->output_count; i++) {
        Port port = head->outputs[i];
        graph_output(&builder->graph, port_tensor(network, port.name),
                     port_tensor(network, "batch").name, port.row, results[i]);
        describe_port(builder, port, builder->outputs);
    }
}

static bool add_network(Builder *builder, const char *name, Error *error) {
    const PolicyPart *part = builder->network->part = policy_find(builder->network->policy, name);
    json_t *columns = glossary_columns(builder->entry, builder->lists);
    bool ok = (part && json_array_size(columns) == part->network.shape.input.features) ||
              FAIL(error, "the method's glossary does not match the inputs of '%s'", name);
    if (ok) {
        if (builder->head.choose_outputs)
            builder->head.choose_outputs(&builder->head, builder->network);
        builder->inputs = json_array();
        builder->outputs = json_array();
        add_layers_and_head(builder, columns);
        json_array_append_new(builder->networks,
                              json_pack("{ss sO so so}", "name", name, "use",
                                        json_object_get(builder->entry, "use"), "inputs",
                                        builder->inputs, "outputs", builder->outputs));
        ok = samples_add(builder->network, &builder->head, columns, builder->samples, error);
    }
    json_decref(columns);
    return ok;
}

static bool add_networks(Builder *builder, json_t *glossary, const char *only, Error *error) {
    char names[ERROR_CAPACITY / 2] = "";
    const char *name = NULL;
    json_t *entry = NULL;
    if (builder->head.complete_glossary)
        builder->head.complete_glossary(builder->network, glossary);
    json_object_foreach (json_object_get(glossary, "networks"), name, entry) {
        builder->entry = entry;
        if ((!only || strcmp(name, only) == 0) && !add_network(builder, name, error))
            return false;
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", *names ? " or " : "",
                 name);
    }
    return json_array_size(builder->networks) > 0 ||
           FAIL(error, "it has no network named '%s'; choose %s", only, names);
}

// Making the model checks that the policy has every part that its method reads.
static bool examine(const Policy *policy, Recipe *recipe, Builder *builder, Error *error) {
    const Method *method = NULL;
    Model *model = NULL;
    if (!recipe_parse(policy->recipe, "the policy's recipe", recipe, error) ||
        !method_of(recipe, &method, error))
        return false;
    if (!method->head)
        return FAIL(error,
                    "the method '%s' has no ONNX form; run the policy with 'footfall simulate', or "
                    "save it with 'footfall learn --name NAME --output FILE'",
                    method->name);
    Head *head = &builder->head;
    *head = *method->head;
    builder->method = method->name;
    builder->network = calloc(1, head->exported_size ? head->exported_size : sizeof(Exported));
    if (!builder->network)
        return FAIL(error, "out of memory while exporting the policy");
    if (!policy_create_model(policy, 1, &model, error))
        return false;
    *builder->network = (Exported){.policy = policy, .motion = model->motion};
    model->destroy(model);
    return !head->prepare || head->prepare(head, recipe, builder->network, builder->lists, error);
}

static json_t *describe(const Builder *builder, const Recipe *recipe, const json_t *glossary) {
    const Policy *policy = builder->network->policy;
    json_t *settings = json_object();
    for (size_t i = 0; i < recipe->count; i++)
        json_object_set_new(settings, recipe->entries[i].key, json_text(recipe->entries[i].value));
    return json_pack("{ss si ss ss so sb so sO sO sO}", "program", "footfall " FOOTFALL_VERSION,
                     "opset", ONNX_OPSET, "method", builder->method, "checksum",
                     policy_checksum(policy).hex, "data", json_text(policy->data), "synthetic",
                     policy->synthetic, "settings", settings, "terms",
                     json_object_get(glossary, "terms"), "networks", builder->networks, "samples",
                     builder->samples);
}

bool onnx_export(const Policy *policy, const char *only, OnnxExport *result, Error *error) {
    *result = (OnnxExport){0};
    Builder builder = {.graph.message.error = error,
                       .lists = json_object(),
                       .networks = json_array(),
                       .samples = json_array()};
    Recipe recipe;
    json_t *glossary = NULL;
    char about[ERROR_CAPACITY];
    snprintf(
        about, sizeof about,
        "The Footfall policy %s. The JSON file beside this one describes its inputs and outputs.",
        policy_checksum(policy).hex);
    bool ok = examine(policy, &recipe, &builder, error) &&
              glossary_load(builder.method, &glossary, error) &&
              add_networks(&builder, glossary, only, error) &&
              graph_finish(&builder.graph, builder.method, about, &result->model);
    if (ok) {
        result->description = describe(&builder, &recipe, glossary);
        ok = result->description || FAIL(error, "out of memory while describing the model");
    }
    bytes_free(&builder.graph.message.bytes);
    free(builder.network);
    json_decref(builder.lists);
    json_decref(builder.networks);
    json_decref(builder.samples);
    json_decref(glossary);
    return ok;
}

void onnx_export_free(OnnxExport *result) {
    bytes_free(&result->model);
    json_decref(result->description);
    *result = (OnnxExport){0};
}
