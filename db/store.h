// The SQLite file that stands between the stages.
#pragma once

#include "core/error.h"

#include <stdint.h>

typedef struct Store Store;

typedef enum {
    STORE_EXISTING, // a missing file is an error
    STORE_CREATE,
} StoreMode;

// Brings an older database up to date. One that is newer, or not Footfall's, is refused untouched.
// One that the user may not write is opened for reading, and stays as it is.
bool store_open(const char *path, StoreMode mode, Store **store, Error *error);
// A store waits for another writer as long as it takes. `notice` hears of each wait that lasts.
void store_on_long_wait(Store *store, void (*notice)(const char *path));
// Rolls back whatever was not committed. Accepts NULL.
void store_close(Store *store);

typedef struct {
    const char *stage;
    const char *command;
    const uint64_t *seed; // NULL for a stage without randomness
} Provenance;

// Starts a stage's transaction, waiting for other writers. The first call on an open store records
// the run; later ones, such as a training's checkpoints, belong to the same run.
bool store_begin(Store *store, Provenance provenance, Error *error);
bool store_commit(Store *store, Error *error);
// Each commit returns the database to one plain file, which locks readers out for a moment. After
// this call, for a stage that commits again and again, only closing does.
void store_keep_log(Store *store);

// Reads between these two see the database as it was at one moment, whatever others commit. Pairs
// may nest, and lie inside a transaction but not around one. Call the second even if the first
// fails.
bool store_begin_reading(Store *store, Error *error);
void store_end_reading(Store *store);
