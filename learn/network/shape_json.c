#include "learn/network/shape_json.h"

#include <string.h>

static json_t *widths_to_json(const size_t *widths, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_integer((json_int_t)widths[i]));
    return array;
}

// NULL if there is none, and likewise the next.
static json_t *picture_to_json(const NetworkShape *shape) {
    PictureShape picture = shape->input.picture;
    if (!picture.channels)
        return NULL;
    return json_pack("{si si si ss}", "height", (int)picture.height, "width", (int)picture.width,
                     "channels", (int)picture.channels, "activation",
                     ACTIVATION_NAMES[shape->trunk_activation]);
}

static json_t *set_to_json(const NetworkShape *shape) {
    SetShape set = shape->input.set;
    if (!set.count)
        return NULL;
    return json_pack("{si si so ss}", "count", (int)set.count, "width", (int)set.width, "hidden",
                     widths_to_json(shape->item_hidden, shape->item_hidden_count), "activation",
                     ACTIVATION_NAMES[shape->trunk_activation]);
}

json_t *shape_to_json(const NetworkShape *shape) {
    json_t *convolutions = json_array();
    json_t *hidden = widths_to_json(shape->hidden, shape->hidden_count);
    for (size_t i = 0; i < shape->convolution_count; i++) {
        Convolution next = shape->convolutions[i];
        json_array_append_new(convolutions,
                              json_pack("{si si si}", "kernel", (int)next.kernel, "stride",
                                        (int)next.stride, "maps", (int)next.maps));
    }
    return json_pack("{si si si so si so ss si so* so*}", "features", (int)shape->input.features,
                     "grid_channels", (int)shape->input.grid_channels, "grid_side",
                     (int)shape->input.grid_side, "convolutions", convolutions, "embedding",
                     (int)shape->embedding, "hidden", hidden, "activation",
                     ACTIVATION_NAMES[shape->activation], "outputs", (int)shape->outputs, "picture",
                     picture_to_json(shape), "set", set_to_json(shape));
}

static bool to_size(const json_t *value, size_t *size) {
    *size = (size_t)json_integer_value(value);
    return json_is_integer(value) && json_integer_value(value) >= 0;
}

static bool member_size(const json_t *object, const char *key, size_t *size) {
    return to_size(json_object_get(object, key), size);
}

static bool member_activation(const json_t *object, Activation *activation) {
    const char *name = json_string_value(json_object_get(object, "activation"));
    for (int i = 0; name && ACTIVATION_NAMES[i]; i++)
        if (strcmp(name, ACTIVATION_NAMES[i]) == 0) {
            *activation = (Activation)i;
            return true;
        }
    return false;
}

static bool member_widths(const json_t *object, size_t capacity, size_t *widths, size_t *count) {
    const json_t *array = json_object_get(object, "hidden");
    *count = json_array_size(array);
    bool ok = *count <= capacity;
    for (size_t i = 0; ok && i < *count; i++)
        ok = to_size(json_array_get(array, i), &widths[i]);
    return ok;
}

static bool picture_from_json(const json_t *object, NetworkShape *shape) {
    PictureShape *picture = &shape->input.picture;
    return !object || (member_size(object, "height", &picture->height) &&
                       member_size(object, "width", &picture->width) &&
                       member_size(object, "channels", &picture->channels) &&
                       member_activation(object, &shape->trunk_activation));
}

static bool set_from_json(const json_t *object, NetworkShape *shape) {
    return !object ||
           (member_size(object, "count", &shape->input.set.count) &&
            member_size(object, "width", &shape->input.set.width) &&
            member_widths(object, MAX_ITEM_LAYERS, shape->item_hidden, &shape->item_hidden_count) &&
            member_activation(object, &shape->trunk_activation));
}

bool shape_from_json(json_t *object, NetworkShape *shape) {
    const json_t *convolutions = json_object_get(object, "convolutions");
    *shape = (NetworkShape){.convolution_count = json_array_size(convolutions)};
    bool ok = shape->convolution_count <= MAX_CONVOLUTIONS &&
              member_widths(object, MAX_HIDDEN_LAYERS, shape->hidden, &shape->hidden_count) &&
              member_size(object, "features", &shape->input.features) &&
              member_size(object, "grid_channels", &shape->input.grid_channels) &&
              member_size(object, "grid_side", &shape->input.grid_side) &&
              member_size(object, "embedding", &shape->embedding) &&
              member_size(object, "outputs", &shape->outputs) &&
              member_activation(object, &shape->activation) &&
              picture_from_json(json_object_get(object, "picture"), shape) &&
              set_from_json(json_object_get(object, "set"), shape);
    for (size_t i = 0; ok && i < shape->convolution_count; i++) {
        const json_t *item = json_array_get(convolutions, i);
        Convolution *next = &shape->convolutions[i];
        ok = member_size(item, "kernel", &next->kernel) &&
             member_size(item, "stride", &next->stride) && member_size(item, "maps", &next->maps);
    }
    return ok;
}
