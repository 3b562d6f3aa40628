// Sets of motion clips in the store.
#pragma once

#include "core/checksum.h"
#include "core/clip_set.h"
#include "core/dataset.h"
#include "db/store.h"

// The checksum of the set's source, which is empty if there is no such set.
bool store_find_clips(Store *store, const char *name, Digest *checksum, Error *error);
// Adds the set's clips to `set`. An absent set is an error.
bool store_load_clips(Store *store, const char *name, ClipSet *set, Error *error);

// Needs a transaction. Keeps the name, source, checksum and credit of `about`, and replaces any set
// of that name.
bool store_put_clips(Store *store, const Dataset *about, const ClipSet *set, Error *error);
