// Fitted places in the store.
#pragma once

#include "db/store.h"

#include <stddef.h>

// The texts are borrowed.
typedef struct {
    const char *name, *dataset;
    size_t people;
    double seconds;
    const char *scenario;
} StoredPlace;

// Replaces *scenario, which is NULL or owned, with the place's text. It is left alone if there is
// no place of that name, which is no error.
bool store_find_place(Store *store, const char *name, char **scenario, Error *error);

// Needs a transaction. Replaces any place of that name.
bool store_put_place(Store *store, const StoredPlace *place, Error *error);
