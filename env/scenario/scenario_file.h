// Scenario files; docs/simulate.md describes them.
#pragma once

#include "env/scenario/scenario.h"

// `text` ends with a NUL after `size` bytes. Errors begin "LABEL:LINE: ". The caller frees the
// scenario either way.
bool scenario_parse(const char *label, const char *text, size_t size, Scenario *scenario,
                    Error *error);
