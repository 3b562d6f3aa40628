// A simulation whose tracks go straight into the store.
#pragma once

#include "db/store.h"
#include "env/simulation/simulation.h"

// Needs a transaction and a dataset that has been put.
bool simulate_into_store(Store *store, const Dataset *dataset, const Scenario *scenario,
                         SimulationSettings settings, SimulationSummary *summary, Error *error);
