// The latest comparison of each pair of datasets.
#pragma once

#include "core/dataset.h"
#include "core/diagram.h"
#include "db/store.h"

#include <jansson.h>

// Stores each member of `numbers`, an object of numbers and nulls. Needs a transaction.
bool store_put_evaluation(Store *store, const Dataset *real, const Dataset *other, json_t *numbers,
                          Error *error);

// Replaces the dataset's stored diagram. Needs a transaction.
bool store_put_diagram(Store *store, const Dataset *dataset, const Diagram *diagram, Error *error);
