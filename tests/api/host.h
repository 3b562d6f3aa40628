// Short forms of the public API's calls, which fail the test unless they succeed.
#pragma once

#include "include/footfall/footfall.h"
#include "tests/support/support.h"

#include <math.h>

extern footfall_error host_error;
#define assert_done(call) assert_ok((call) == FOOTFALL_OK, host_error)

// Its model is freed at once, which a world must survive.
footfall_world *host_world(const char *model_name, const char *walkable, const char *obstacles);
footfall_id host_add(footfall_world *world, footfall_vec2 position, footfall_vec2 goal);
void host_step(footfall_world *world, double seconds);

footfall_vec2 host_position(const footfall_world *world, footfall_id agent);
double host_speed(const footfall_world *world, footfall_id agent);
footfall_state host_state(const footfall_world *world, footfall_id agent);
double host_distance(footfall_vec2 a, footfall_vec2 b);
