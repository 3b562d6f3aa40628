// A network's shape as recipes state it.
#pragma once

#include "learn/network/network.h"
#include "learn/recipe.h"

// Reads `hidden` and `activation`, and what the input's trunk needs:
//     grids      kernels, strides, maps, embedding
//     picture    kernels, strides, maps, embedding, trunk_activation
//     set        item_hidden, embedding, trunk_activation
bool network_from_recipe(Recipe *recipe, ObservationShape input, size_t outputs, Network *network,
                         Error *error);
