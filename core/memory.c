#include "core/memory.h"

#include <stdint.h>

static void report_exhaustion(size_t count, size_t size, Error *error) {
    error_set(error, "out of memory asking for %.0f MB; use a smaller input or a larger machine",
              (double)count * (double)size / 1e6);
}

void *memory_zeroed(size_t count, size_t size, Error *error) {
    void *block = calloc(count ? count : 1, size);
    if (!block)
        report_exhaustion(count, size, error);
    return block;
}

void *memory_grown(void *array, size_t *capacity, size_t needed, size_t size, Error *error) {
    size_t roomy = *capacity + *capacity / 2 + 8;
    size_t count = needed > roomy ? needed : roomy;
    void *grown = count <= SIZE_MAX / size ? realloc(array, count * size) : NULL;
    if (!grown) {
        report_exhaustion(count, size, error);
        return array;
    }
    *capacity = count;
    return grown;
}
