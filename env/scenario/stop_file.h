// The [stop] sections of a scenario file.
#pragma once

#include "env/scenario/values.h"

// Needs the scenario's walls.
bool stop_read(Values *values, Scenario *scenario);
