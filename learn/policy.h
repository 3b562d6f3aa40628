// A trained policy: named networks and arrays, with the recipe and the command that made them.
// A checkpoint is a second such collection, holding what only training needs.
#pragma once

#include "core/checksum.h"
#include "core/file.h"
#include "learn/network/network.h"

enum { MAX_POLICY_PARTS = 64, PART_NAME_CAPACITY = 32, LARGEST_POLICY_FILE = 1 << 30 };

#define POLICY_SIGNATURE "footfall-policy "
#define POLICY_FIRST_LINE POLICY_SIGNATURE "1\n"

typedef struct {
    uint64_t iterations;
    uint64_t decisions; // made by learners, or examples fitted
    uint64_t updates;   // gradient steps
} Tally;

typedef struct {
    char name[PART_NAME_CAPACITY];
    Network network; // has no layers if the part is a plain array
    float *values;   // [count]: the parameters, or the array
    size_t count;
} PolicyPart;

// Owns everything. Zero is empty.
typedef struct {
    char *recipe;   // in full, for recipe_parse
    char *command;  // quoted for a shell
    char *data;     // the training datasets' names, joined by commas
    bool synthetic; // some of that data was made up
    uint64_t seed;
    Tally tally;

    PolicyPart *parts;
    size_t part_count, part_capacity;
} Policy;

void policy_free(Policy *policy);

// These copy the values, and refuse any that is not finite.
bool policy_add_network(Policy *policy, const char *name, const Network *network,
                        const float *parameters, Error *error);
bool policy_add_array(Policy *policy, const char *name, const float *values, size_t count,
                      Error *error);

// Of the parts' values alone, so that equal trainings under different names compare equal.
Digest policy_checksum(const Policy *policy);

// NULL if there is none.
const PolicyPart *policy_find(const Policy *policy, const char *name);

// These copy the values out, and fail unless the part exists with just this layout or count.
bool policy_read_network(const Policy *policy, const char *name, const Network *network,
                         float *parameters, Error *error);
bool policy_read_array(const Policy *policy, const char *name, float *values, size_t count,
                       Error *error);

// The file format, which docs/train.md describes. Errors do not name the file.
bool policy_encode(const Policy *policy, Bytes *file, Error *error);
bool policy_decode(const char *file, size_t size, Policy *policy, Error *error);
