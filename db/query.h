// Read-only queries whose rows go to the user.
#pragma once

#include "db/store.h"

#include <jansson.h>

// A receiver embeds this as its first member. Both functions take over the array they are given.
typedef struct RowReceiver RowReceiver;
struct RowReceiver {
    bool (*columns)(RowReceiver *receiver, json_t *names, Error *error);
    bool (*row)(RowReceiver *receiver, json_t *values, Error *error);
};

// Runs the user's one statement, and refuses it if it would change anything.
bool store_query(Store *store, const char *sql, RowReceiver *receiver, Error *error);

// One row per dataset and per policy.
bool store_list(Store *store, RowReceiver *receiver, Error *error);

// The stored path measures of some datasets, in the order of their names here.
bool store_list_paths(Store *store, char *const *names, size_t count, bool per_person,
                      RowReceiver *receiver, Error *error);
