#include "learn/holdout_recipe.h"

bool holdout_from_recipe(Recipe *recipe, Holdout *holdout, Error *error) {
    const Setting settings[] = {
        {"holdout_start", "0", .number = &holdout->start, .most = 1},
        {"holdout_share", "0", .number = &holdout->share, .most = 1},
        {0},
    };
    return recipe_read(recipe, settings, error);
}
