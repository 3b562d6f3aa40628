// The recipe keys that hold a span of the data out of training.
#pragma once

#include "env/holdout.h"
#include "learn/recipe.h"

bool holdout_from_recipe(Recipe *recipe, Holdout *holdout, Error *error);
