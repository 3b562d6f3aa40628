// What `footfall simulate` tells the user.
#pragma once

#include "cli/cli.h"
#include "env/simulation/simulation.h"

// For SimulationSettings.report: a line on standard error every few seconds.
void simulation_show_progress(const SimulationSummary *summary);

// The result on standard output, then warnings.
bool simulation_report(const Cli *cli, const Dataset *dataset, const Scenario *scenario,
                       const SimulationSummary *summary, Error *error);
