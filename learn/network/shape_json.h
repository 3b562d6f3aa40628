// A network's shape as policy files state it.
#pragma once

#include "learn/network/network.h"

#include <jansson.h>

// NULL when memory runs out.
json_t *shape_to_json(const NetworkShape *shape);
