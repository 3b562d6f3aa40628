// Simulated people's calls at stops and their holdups. These need a transaction.
#pragma once

#include "core/visit.h"
#include "db/store.h"

bool store_add_visit(Store *store, int64_t track, const StopVisit *visit, Error *error);
bool store_add_holdup(Store *store, int64_t track, Holdup holdup, Error *error);

// Those with servers come first. The caller frees the result either way.
bool store_load_stop_uses(Store *store, const char *dataset, StopUses *uses, Error *error);
