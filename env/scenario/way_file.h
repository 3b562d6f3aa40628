// The key `ways` of a [source] in a scenario file.
#pragma once

#include "env/scenario/values.h"

// Gives the source its ways, and a goal for each. Does nothing if the key is absent.
bool ways_read(Values *values, Scenario *scenario, Source *source);
