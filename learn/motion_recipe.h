// The recipe keys that say how decisions become movement, for any method.
#pragma once

#include "env/model.h"
#include "learn/recipe.h"

// Reads everything but the dynamics and the decision period, which belong to the method.
bool motion_from_recipe(Recipe *recipe, Motion *motion, Error *error);
