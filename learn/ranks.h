// The processes that train one policy together. Without an MPI launcher there is just one, and
// these functions do nothing. All ranks make the same calls in the same order, from the main
// thread.
#pragma once

#include "core/file.h"

typedef struct {
    int index, count;
} Ranks;

#define SINGLE_RANK ((Ranks){.index = 0, .count = 1})
