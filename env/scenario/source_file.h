// The [source] sections of a scenario file.
#pragma once

#include "env/scenario/values.h"

// Needs the scenario's goals, stops and populations.
bool source_read(Values *values, Scenario *scenario);
