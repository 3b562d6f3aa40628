// Policies in the store, with their checkpoints and training curves.
#pragma once

#include "core/checksum.h"
#include "core/file.h"
#include "db/store.h"

// Owns its texts and bytes. Zero is empty.
typedef struct {
    int64_t id; // 0 until stored
    char *recipe, *data;
    uint64_t seed, decisions, updates;
    double seconds;
    bool finished;
    Digest checksum, inputs, parent; // the last is empty unless it was fine-tuned
    Bytes file, checkpoint;
} StoredPolicy;

void stored_policy_free(StoredPolicy *policy);

// A policy that is absent is no error: it comes back with id 0.
bool store_find_policy(Store *store, const char *name, StoredPolicy *policy, Error *error);

// Fills `names`, which are NULL, with owned names of up to `most` policies, the newest first.
bool store_policy_names(Store *store, char **names, size_t most, size_t *count, Error *error);

// The rest need a transaction.

// Adds or overwrites the policy of that name, and sets its id. Refuses to overwrite one whose
// checksum is not `expected`: another program has stored it since this one last looked.
bool store_put_policy(Store *store, const char *name, const Digest *expected, StoredPolicy *policy,
                      Error *error);

typedef struct {
    const char *measure;
    uint64_t decisions;
    double value;
} CurveSample;

// Drops whatever the policy's curves hold beyond `after_decisions`, then adds the samples.
bool store_extend_curves(Store *store, const StoredPolicy *policy, uint64_t after_decisions,
                         const CurveSample *samples, size_t count, Error *error);
