#include "learn/methods/natural/natural.h"

#include "learn/common_keys.h"
#include "learn/network/shape_recipe.h"

#include <string.h>

const char *const SKILL_NAMES[SKILL_COUNT] = {
    [SKILL_PLANNING] = "planning", [SKILL_STRIDING] = "striding"};

bool natural_settings_read(Recipe *recipe, NaturalSettings *settings, Error *error) {
    *settings = (NaturalSettings){
        .motion = {.dynamics = DYNAMICS_CARTESIAN_VELOCITY, .decision_ticks = STRIDE_TICKS}};
    SizeList widths = {0};
    const Setting table[] = {
        {"planning_hidden", .sizes = &widths, .least = 1, .most = MAX_LAYER_WIDTH},
        {"planning_temperature", "1", .number = &settings->temperatures[SKILL_PLANNING], .most = 2},
        {"striding_temperature", "1", .number = &settings->temperatures[SKILL_STRIDING], .most = 2},
        {"homing", .number = &settings->habits.homing, .most = 5},
        {"cohesion", .number = &settings->habits.cohesion, .most = 5},
        {"tether", .number = &settings->habits.tether, .most = 5},
        {"gathering", .number = &settings->habits.gathering, .most = 5},
        {"leash", .number = &settings->habits.leash, .most = 5},
        {0},
    };
    Network *striding = &settings->networks[SKILL_STRIDING];
    if (!recipe_read(recipe, table, error) ||
        !motion_from_recipe(recipe, &settings->motion, error) ||
        !network_from_recipe(recipe, (ObservationShape){.features = skill_features(SKILL_STRIDING)},
                             MIXTURE_OUTPUTS, striding, error))
        return false;
    NetworkShape shape = striding->shape;
    shape.input.features = skill_features(SKILL_PLANNING);
    shape.hidden_count = widths.count;
    memcpy(shape.hidden, widths.items, widths.count * sizeof *widths.items);
    return network_plan(&shape, &settings->networks[SKILL_PLANNING], error);
}
