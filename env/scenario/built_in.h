// The benchmark scenes of Panayiotou, Aristidou and Charalambous (2025), for any number of agents.
#pragma once

#include "env/scenario/scenario.h"

// The index-th name, or NULL past the last.
const char *built_in_name(size_t index);
bool built_in_exists(const char *name);

// `agents` is 0 for the paper's number. With more, the scene grows to keep its density.
bool built_in_create(const char *name, size_t agents, uint64_t seed, Scenario *scenario,
                     Error *error);
