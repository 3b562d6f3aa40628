// A dataset's scores in the store. It holds those of one method at a time.
#pragma once

#include "core/dataset.h"
#include "core/scores.h"
#include "db/store.h"

// Sets *found, and *scale if the dataset was last scored by that method.
bool store_find_scale(Store *store, const Dataset *dataset, ScoringMethod method, Spread *scale,
                      bool *found, Error *error);

// Leaves `items` NULL unless the dataset was last scored by that method.
bool store_find_scores(Store *store, const Dataset *dataset, ScoringMethod method, Scores *scores,
                       Error *error);

// Replaces any earlier scores. Needs the transaction in which the recording was loaded.
bool store_put_scores(Store *store, const Dataset *dataset, const Scores *scores, Error *error);
