#include "learn/network/shape_json.h"

#include <string.h>

json_t *shape_to_json(const NetworkShape *shape) {
    json_t *convolutions = json_array(), *hidden = json_array();
    for (size_t i = 0; i < shape->convolution_count; i++) {
        Convolution next = shape->convolutions[i];
        json_array_append_new(convolutions,
                              json_pack("{si si si}", "kernel", (int)next.kernel, "stride",
                                        (int)next.stride, "maps", (int)next.maps));
    }
    for (size_t i = 0; i < shape->hidden_count; i++)
        json_array_append_new(hidden, json_integer((json_int_t)shape->hidden[i]));
    return json_pack("{si si si so si so ss si}", "features", (int)shape->input.features,
                     "grid_channels", (int)shape->input.grid_channels, "grid_side",
                     (int)shape->input.grid_side, "convolutions", convolutions, "embedding",
                     (int)shape->embedding, "hidden", hidden, "activation",
                     ACTIVATION_NAMES[shape->activation], "outputs", (int)shape->outputs);
}

static bool to_size(const json_t *value, size_t *size) {
    *size = (size_t)json_integer_value(value);
    return json_is_integer(value) && json_integer_value(value) >= 0;
}

static bool member_size(const json_t *object, const char *key, size_t *size) {
    return to_size(json_object_get(object, key), size);
}

static bool to_activation(const char *name, Activation *activation) {
    for (int i = 0; name && ACTIVATION_NAMES[i]; i++)
        if (strcmp(name, ACTIVATION_NAMES[i]) == 0) {
            *activation = (Activation)i;
            return true;
        }
    return false;
}

bool shape_from_json(json_t *object, NetworkShape *shape) {
    const json_t *convolutions = json_object_get(object, "convolutions");
    const json_t *hidden = json_object_get(object, "hidden");
    *shape = (NetworkShape){.convolution_count = json_array_size(convolutions),
                            .hidden_count = json_array_size(hidden)};
    bool ok =
        shape->convolution_count <= MAX_CONVOLUTIONS && shape->hidden_count <= MAX_HIDDEN_LAYERS &&
        member_size(object, "features", &shape->input.features) &&
        member_size(object, "grid_channels", &shape->input.grid_channels) &&
        member_size(object, "grid_side", &shape->input.grid_side) &&
        member_size(object, "embedding", &shape->embedding) &&
        member_size(object, "outputs", &shape->outputs) &&
        to_activation(json_string_value(json_object_get(object, "activation")), &shape->activation);
    for (size_t i = 0; ok && i < shape->convolution_count; i++) {
        const json_t *item = json_array_get(convolutions, i);
        Convolution *next = &shape->convolutions[i];
        ok = member_size(item, "kernel", &next->kernel) &&
             member_size(item, "stride", &next->stride) && member_size(item, "maps", &next->maps);
    }
    for (size_t i = 0; ok && i < shape->hidden_count; i++)
        ok = to_size(json_array_get(hidden, i), &shape->hidden[i]);
    return ok;
}
