// The [source] sections of a scenario file.
#pragma once

#include "env/scenario/values.h"

// Needs the scenario's goals, stops and populations.
bool source_read(Values *values, Scenario *scenario);
// An [errand], which is kept among the sources.
bool errand_read(Values *values, Scenario *scenario);

// Adds NAME or NAME: NUMBER, up to one of `stoppers`, to a list. The name is that of a section of
// this kind, and may itself hold a colon.
bool source_take_candidate(Values *values, const char **text, const char *kind,
                           const char *stoppers, Candidates *list, bool *weighted);
