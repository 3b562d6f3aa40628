#include "learn/network/shape_json.h"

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
