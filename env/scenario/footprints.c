#include "env/scenario/footprints.h"

#include "core/memory.h"

#include <string.h>

enum { FEWEST_BUCKETS = 256 };

static const double CELL = 2 * WIDEST_RADIUS; // m

static size_t bucket_of(const Footprints *footprints, Vec2 at, int right, int up) {
    uint64_t column = (uint64_t)((int64_t)floor(at.x / CELL) + right);
    uint64_t row = (uint64_t)((int64_t)floor(at.y / CELL) + up);
    return (size_t)((column * 73856093U + row * 19349663U) % footprints->bucket_count);
}

static void file_footprint(Footprints *footprints, size_t index) {
    uint32_t *first =
        &footprints->buckets[bucket_of(footprints, footprints->items[index].at, 0, 0)];
    footprints->items[index].later = *first;
    *first = (uint32_t)index + 1;
}

void footprints_clear(Footprints *footprints) {
    if (footprints->count > 0)
        memset(footprints->buckets, 0, footprints->bucket_count * sizeof *footprints->buckets);
    footprints->count = 0;
}

void footprints_free(Footprints *footprints) {
    free(footprints->items);
    free(footprints->buckets);
    *footprints = (Footprints){0};
}

bool footprints_add(Footprints *footprints, Vec2 at, double radius, Error *error) {
    if (!RESERVE(footprints->items, footprints->capacity, footprints->count + 1, error))
        return false;
    if (footprints->count == footprints->bucket_count) {
        uint32_t *buckets = NULL;
        size_t count = 2 * footprints->count + FEWEST_BUCKETS;
        if (!ALLOCATE(buckets, count, error))
            return false;
        free(footprints->buckets);
        footprints->buckets = buckets;
        footprints->bucket_count = count;
        for (size_t i = 0; i < footprints->count; i++)
            file_footprint(footprints, i);
    }
    footprints->items[footprints->count] = (Footprint){at, lesser(radius, WIDEST_RADIUS), 0};
    file_footprint(footprints, footprints->count++);
    return true;
}

bool footprints_leave_room(const Footprints *footprints, Vec2 at, double radius, double spacing) {
    for (int cell = 0; footprints->count > 0 && cell < 9; cell++) {
        uint32_t next = footprints->buckets[bucket_of(footprints, at, cell % 3 - 1, cell / 3 - 1)];
        for (; next > 0; next = footprints->items[next - 1].later) {
            const Footprint *other = &footprints->items[next - 1];
            if (vec2_distance(at, other->at) < greater(radius + other->radius, spacing))
                return false;
        }
    }
    return true;
}
