// What a scenario file may say, but is unlikely to mean.
#pragma once

#include "env/scenario/values.h"

// Fills in the scenario's doubts, once all its sections are read. Fails only for want of memory.
bool doubts_find(const Sections *sections, Scenario *scenario, Error *error);
