#include "core/memory.h"

#include <stdint.h>
#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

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

// Only a wish, which holds for pages that have yet to be touched.
static void ask_for_large_pages(char *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t page = 2 << 20, skipped = -(uintptr_t)block % page;
    if (bytes >= skipped + page)
        madvise(block + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#else
    (void)block, (void)bytes;
#endif
}

void *memory_moved(void *array, size_t *capacity, size_t needed, size_t size, Error *error) {
    size_t before = *capacity;
    char *moved = memory_grown(NULL, capacity, needed, size, error);
    if (!moved)
        return array;
    ask_for_large_pages(moved, *capacity * size);
    if (before > 0)
        memcpy(moved, array, before * size);
    free(array);
    return moved;
}
