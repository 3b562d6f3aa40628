// Datasets in the store: their descriptions and scenes. Their tracks are in db/tracks.h.
#pragma once

#include "core/dataset.h"
#include "db/store.h"

// A dataset that is absent is no error: it comes back with id 0.
bool store_find_dataset(Store *store, const char *name, Dataset *dataset, Error *error);
// An absent one is an error that suggests the nearest name.
bool store_load_dataset(Store *store, const char *name, Dataset *dataset, Error *error);
// The names of the policies and, if asked, the datasets, clips and places, joined by ", " after
// those in `first`.
bool store_names(Store *store, const char *first, bool with_datasets, char **names, Error *error);

// The rest need a transaction.

// Stores the description and sets its id. Any dataset of that name goes first, with its tracks,
// scores and evaluations; callers decide beforehand whether that is allowed.
bool store_put_dataset(Store *store, Dataset *dataset, Error *error);
bool store_put_dropped_rows(Store *store, const Dataset *dataset, const char *cause, size_t count,
                            Error *error);

// Removes the dataset, the clips, the place and the policy of that name, and says whether there was
// any.
bool store_remove(Store *store, const char *name, bool *removed, Error *error);
