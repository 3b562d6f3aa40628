// Plain ORCA on a real crowd's journeys: what every model is shown beside.
#pragma once

#include "cli/scored.h"
#include "env/scenario/scenario.h"

// Whether the dataset is a stored run of just that.
bool is_baseline_of(const Dataset *dataset, const Dataset *real);

// Simulates in memory what `footfall simulate REAL --model orca` would store, and scores it on
// `scale`. Leaves `w_comp` NULL. The caller frees the result either way.
bool baseline_simulate(const Cli *cli, const Dataset *real, const Scenario *journeys, Spread scale,
                       ScoredDataset *baseline, Error *error);
