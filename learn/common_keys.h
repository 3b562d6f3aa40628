// Recipe keys that several methods share.
#pragma once

#include "env/holdout.h"
#include "env/model.h"
#include "learn/recipe.h"

// How decisions become movement: everything but the dynamics and the decision period, which belong
// to the method.
bool motion_from_recipe(Recipe *recipe, Motion *motion, Error *error);

// Which span of the data is held out of training.
bool holdout_from_recipe(Recipe *recipe, Holdout *holdout, Error *error);
