// What was measured on crowds: comparisons of pairs of datasets, and each person's path measures.
#pragma once

#include "core/dataset.h"
#include "core/diagram.h"
#include "core/path_measures.h"
#include "db/store.h"

#include <jansson.h>
#include <stddef.h>

// Stores each member of `numbers`, an object of numbers and nulls. Needs a transaction.
bool store_put_evaluation(Store *store, const Dataset *real, const Dataset *other, json_t *numbers,
                          Error *error);

// Replaces the dataset's stored diagram. Needs a transaction.
bool store_put_diagram(Store *store, const Dataset *dataset, const Diagram *diagram, Error *error);

// `measures` follow the order of the dataset's recording, and replace earlier ones. Needs a
// transaction.
bool store_put_path_measures(Store *store, const Dataset *dataset, double radius,
                             const PathMeasures *measures, size_t count, Error *error);
