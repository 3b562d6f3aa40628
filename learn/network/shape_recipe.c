#include "learn/network/shape_recipe.h"

#include <string.h>

_Static_assert((int)MAX_LIST_LENGTH <= (int)MAX_HIDDEN_LAYERS, "any list of widths fits a shape");

static bool read_convolutions(Recipe *recipe, NetworkShape *shape, Error *error) {
    SizeList kernels = {0}, strides = {0}, maps = {0};
    const Setting settings[] = {
        {"kernels", "8, 4", .sizes = &kernels, .least = 1, .most = 32},
        {"strides", "4, 2", .sizes = &strides, .least = 1, .most = 32},
        {"maps", "16, 32", .sizes = &maps, .least = 1, .most = 256},
        {0},
    };
    if (!recipe_read(recipe, settings, error))
        return false;
    if (kernels.count > MAX_CONVOLUTIONS || strides.count != kernels.count ||
        maps.count != kernels.count)
        return FAIL(error,
                    "%s: kernels, strides and maps describe up to %d convolutions; give each one "
                    "number per convolution",
                    recipe->source, MAX_CONVOLUTIONS);
    shape->convolution_count = kernels.count;
    for (size_t i = 0; i < kernels.count; i++)
        shape->convolutions[i] = (Convolution){kernels.items[i], strides.items[i], maps.items[i]};
    return true;
}

static bool read_item_layers(Recipe *recipe, NetworkShape *shape, Error *error) {
    SizeList widths = {0};
    const Setting settings[] = {
        {"item_hidden", "64, 64", .sizes = &widths, .least = 1, .most = MAX_LAYER_WIDTH},
        {0},
    };
    if (!recipe_read(recipe, settings, error))
        return false;
    if (widths.count > MAX_ITEM_LAYERS)
        return FAIL(error, "%s: item_hidden lists %zu layers; give at most %d", recipe->source,
                    widths.count, MAX_ITEM_LAYERS);
    memcpy(shape->item_hidden, widths.items, sizeof shape->item_hidden);
    shape->item_hidden_count = widths.count;
    return true;
}

static bool read_trunk(Recipe *recipe, NetworkShape *shape, Error *error) {
    ObservationShape input = shape->input;
    int activation = 0;
    const Setting after_grids[] = {
        {"embedding", "256", .size = &shape->embedding, .least = 1, .most = MAX_LAYER_WIDTH},
        {0},
    };
    const Setting after_numbers[] = {
        {"embedding", "64", .size = &shape->embedding, .most = MAX_LAYER_WIDTH},
        {"trunk_activation", "relu", .choice = &activation, .choices = ACTIVATION_NAMES},
        {0},
    };
    if (!input.grid_channels && !input.picture.channels && !input.set.count)
        return true;
    bool ok = (input.set.count ? read_item_layers : read_convolutions)(recipe, shape, error) &&
              recipe_read(recipe, input.grid_channels ? after_grids : after_numbers, error);
    shape->trunk_activation = (Activation)activation;
    return ok;
}

bool network_from_recipe(Recipe *recipe, ObservationShape input, size_t outputs, Network *network,
                         Error *error) {
    SizeList hidden = {0};
    int activation = 0;
    const Setting settings[] = {
        {"hidden", "256, 256, 256", .sizes = &hidden, .least = 1, .most = MAX_LAYER_WIDTH},
        {"activation", "swish", .choice = &activation, .choices = ACTIVATION_NAMES},
        {0},
    };
    NetworkShape shape = {.input = input, .outputs = outputs};
    if (!recipe_read(recipe, settings, error) || !read_trunk(recipe, &shape, error))
        return false;
    memcpy(shape.hidden, hidden.items, sizeof hidden.items);
    shape.hidden_count = hidden.count;
    shape.activation = (Activation)activation;
    return network_plan(&shape, network, error) || FAIL_AT(error, "%s", recipe->source);
}
