// A simulation whose tracks go straight into the store.
#pragma once

#include "core/threads.h"
#include "db/store.h"
#include "env/live/tape.h"

// With the dataset's name, the settings of a run that was steered by hand. No two are alike, so
// such runs are never pooled as seeds of one model.
#define LIVE_SETTING "live="

// Describes a crowd simulated in `scene`, but for its settings. The caller frees it either way.
bool simulated_describe(const Dataset *scene, const char *name, const char *model, uint64_t seed,
                        Dataset *made, Error *error);

// These need a transaction and a dataset that has been put. Threads that share the store
// hold `turns` while they use it; otherwise that is NULL.
bool simulate_into_store(Store *store, Monitor *turns, const Dataset *dataset,
                         const Scenario *scenario, SimulationSettings settings,
                         SimulationSummary *summary, Error *error);
bool tape_into_store(Store *store, const Dataset *dataset, const Tape *tape, size_t *track_count,
                     Error *error);
