#include "learn/methods/lifelike/lifelike.h"

#include "learn/methods/lifelike/planning.h"
#include "learn/methods/lifelike/stride.h"
#include "learn/network/shape_recipe.h"

#include <string.h>

const char *const FACULTY_NAMES[FACULTY_COUNT] = {
    [FACULTY_PLANNING] = "planning", [FACULTY_STRIDING] = "striding"};

bool lifelike_settings_read(Recipe *recipe, LifelikeSettings *settings, Error *error) {
    *settings = (LifelikeSettings){.motion = {.dynamics = DYNAMICS_EASED_VELOCITY,
                                              .decision_ticks = STRIDE_LENGTH_TICKS,
                                              .staggered = true,
                                              .contact = CONTACT_FIRM,
                                              .range = 1}};
    double *temperatures = settings->temperatures;
    SizeList widths = {0};
    const Setting table[] = {
        {"max_speed", .number = &settings->motion.max_speed, .least = 0.1, .most = 10},
        {"radius", .number = &settings->motion.radius, .least = 0.01, .most = 0.4},
        {"planning_hidden", .sizes = &widths, .least = 1, .most = MAX_LAYER_WIDTH},
        {"planning_temperature", "1", .number = &temperatures[FACULTY_PLANNING], .most = 2},
        {"striding_temperature", "1", .number = &temperatures[FACULTY_STRIDING], .most = 2},
        {"persistence", "0", .number = &settings->persistence, .most = 0.99},
        {0},
    };
    ObservationShape percept = {.features = STRIDE_INPUTS, .set = {SEEN_THINGS, THING_FEATURES}};
    Network *striding = &settings->networks[FACULTY_STRIDING];
    if (!recipe_read(recipe, table, error) ||
        !network_from_recipe(recipe, percept, STRIDE_OUTPUTS, striding, error))
        return false;
    NetworkShape shape = {.input.features = PLAN_INPUTS,
                          .hidden_count = widths.count,
                          .activation = striding->shape.activation,
                          .outputs = PLAN_OUTPUTS};
    memcpy(shape.hidden, widths.items, widths.count * sizeof *widths.items);
    return network_plan(&shape, &settings->networks[FACULTY_PLANNING], error);
}
