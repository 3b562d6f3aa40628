// Checked allocation. Everything here is released with free().
#pragma once

#include "core/error.h"

#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

// Points `pointer` at `count` zeroed elements. False when memory runs out.
#define ALLOCATE(pointer, count, error)                                                            \
    (((pointer) = memory_zeroed((count), sizeof *(pointer), (error))) != NULL)

// Makes room for `needed` elements; new ones are not zeroed. On failure the array is unchanged.
#define RESERVE(pointer, capacity, needed, error)                                                  \
    ((needed) <= (capacity) ||                                                                     \
     ((pointer) = memory_grown((pointer), &(capacity), (needed), sizeof *(pointer), (error)),      \
      (needed) <= (capacity)))

// The same for an array that is read in no order. Where the system can, a large one gets large
// pages, which spares the processor most of its searches for addresses.
#define RESERVE_FOR_RANDOM_ACCESS(pointer, capacity, needed, error)                                \
    ((needed) <= (capacity) ||                                                                     \
     ((pointer) = memory_moved((pointer), &(capacity), (needed), sizeof *(pointer), (error)),      \
      (needed) <= (capacity)))

// The untyped halves of the macros above.
void *memory_zeroed(size_t count, size_t size, Error *error);
void *memory_grown(void *array, size_t *capacity, size_t needed, size_t size, Error *error);
void *memory_moved(void *array, size_t *capacity, size_t needed, size_t size, Error *error);
