// Each person's collisions, effort and energy in the store.
#pragma once

#include "core/dataset.h"
#include "core/path_measures.h"
#include "db/store.h"

#include <stddef.h>

// `measures` follow the order of the dataset's recording, and replace earlier ones. Needs a
// transaction.
bool store_put_path_measures(Store *store, const Dataset *dataset, double radius,
                             const PathMeasures *measures, size_t count, Error *error);
