// The scenes of the papers that Footfall follows, for any number of agents; see docs/simulate.md.
#pragma once

#include "env/scenario/scenario.h"

// The index-th name, or NULL past the last.
const char *built_in_name(size_t index);
bool built_in_exists(const char *name);

// `agents` is 0 for the scene's own number, which the seed may pick. A scene that cannot hold them
// grows. Starts never overlap, and every goal can be reached.
bool built_in_create(const char *name, size_t agents, uint64_t seed, Scenario *scenario,
                     Error *error);
