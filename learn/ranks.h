// The processes that train one policy together. Without an MPI launcher there is just one, and
// these functions do nothing. All ranks make the same calls in the same order, from the main
// thread.
#pragma once

#include "core/file.h"

typedef struct {
    int index, count;
} Ranks;

#define SINGLE_RANK ((Ranks){.index = 0, .count = 1})

// Starts MPI only if a launcher started this process among others. Fails if it cannot join them.
bool ranks_join(Ranks *ranks, Error *error);
void ranks_leave(Ranks ranks);
// Slurm started this among several tasks, but as independent ones, with nothing to join them by.
bool ranks_started_apart(void);

// Replace each value by its sum over the ranks.
void ranks_sum_floats(Ranks ranks, float *values, size_t count);
void ranks_sum_doubles(Ranks ranks, double *values, size_t count);

// True if `ok` is true on every rank. If not, all get the error of the first that failed.
bool ranks_agree(Ranks ranks, bool ok, Error *error);
// Gives every rank a copy of the first rank's bytes. Succeeds or fails on all alike.
bool ranks_broadcast(Ranks ranks, Bytes *bytes, Error *error);
