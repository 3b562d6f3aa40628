// What `footfall simulate` tells the user.
#pragma once

#include "cli/cli.h"
#include "env/simulation/simulation.h"

#include <jansson.h>

// For SimulationSettings.report: a line on standard error every few seconds.
void simulation_show_progress(const SimulationSummary *summary);

// The result, as a new object.
json_t *simulation_record(const Dataset *dataset, const Scenario *scenario,
                          const SimulationSummary *summary);

// Of whatever went amiss. Each line begins with `label`.
void simulation_warn(const Cli *cli, const char *label, const Scenario *scenario,
                     const SimulationSummary *summary);
