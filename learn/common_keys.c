#include "learn/common_keys.h"

bool motion_from_recipe(Recipe *recipe, Motion *motion, Error *error) {
    static const char *const CONTACTS[] = {
        [CONTACT_ORCA] = "orca", [CONTACT_NONE] = "none", [CONTACT_PUSH] = "push", NULL};
    int contact = 0;
    size_t neighbours = 0;
    const Setting settings[] = {
        {"max_speed", .number = &motion->max_speed, .least = 0.1, .most = 10},
        {"avoidance", "orca", .choice = &contact, .choices = CONTACTS},
        {"radius", .number = &motion->radius, .least = 0.01, .most = 1},
        {"horizon", "2", .number = &motion->horizon, .least = 0.04, .most = 20},
        {"wall_horizon", "2", .number = &motion->wall_horizon, .least = 0.04, .most = 20},
        {"avoidance_range", "5", .number = &motion->range, .least = 0.1, .most = 20},
        {"avoided_people", "10", .size = &neighbours, .least = 1, .most = 16},
        {0},
    };
    bool ok = recipe_read(recipe, settings, error);
    motion->contact = (Contact)contact;
    motion->max_neighbours = (int)neighbours;
    return ok;
}

bool holdout_from_recipe(Recipe *recipe, Holdout *holdout, Error *error) {
    const Setting settings[] = {
        {"holdout_start", "0", .number = &holdout->start, .most = 1},
        {"holdout_share", "0", .number = &holdout->share, .most = 1},
        {0},
    };
    return recipe_read(recipe, settings, error);
}
