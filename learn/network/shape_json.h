// A network's shape as policy files state it.
#pragma once

#include "learn/network/network.h"

#include <jansson.h>

// NULL when memory runs out.
json_t *shape_to_json(const NetworkShape *shape);
// Checks the form only; network_plan judges the sizes.
bool shape_from_json(json_t *object, NetworkShape *shape);
