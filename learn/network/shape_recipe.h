// A network's shape as recipes state it.
#pragma once

#include "learn/network/network.h"
#include "learn/recipe.h"

// Reads `hidden` and `activation` and, for an input with grids, `kernels`, `strides`, `maps` and
// `embedding`.
bool network_from_recipe(Recipe *recipe, ObservationShape input, size_t outputs, Network *network,
                         Error *error);
