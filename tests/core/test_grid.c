#include "core/grid.h"
#include "core/random.h"
#include "tests/support/support.h"

#include <stdlib.h>

enum { MOST = 1500 };

static int nearer(const void *left, const void *right) {
    const Neighbour *a = left, *b = right;
    if (a->distance_squared != b->distance_squared)
        return a->distance_squared < b->distance_squared ? -1 : 1;
    return a->body < b->body ? -1 : 1;
}

// Spread out, in a line, in heaps on single spots, or with strays far away.
static Vec2 scatter(Random *random, int layout) {
    Vec2 at = {random_between(random, 0, 40), random_between(random, 0, 40)};
    if (layout == 1)
        return (Vec2){5e6 + 300 * at.x, 7};
    if (layout == 2)
        return (Vec2){floor(at.x / 15), floor(at.y / 15)};
    return layout == 3 && random_below(random, 50) == 0 ? vec2_scale(at, -1e7) : at;
}

static void check_query(const Grid *grid, const Body *bodies, size_t count, Random *random) {
    static Neighbour plain[MOST], found[MOST];
    uint32_t skip = (uint32_t)random_below(random, count);
    Vec2 point = vec2_add(bodies[skip].position, (Vec2){(double)random_below(random, 3) * -1.7, 0});
    const double ranges[] = {0, 0.7, 5, 30, INFINITY};
    const size_t limits[] = {0, 1, 10, 33, 200, MOST};
    double range = ranges[random_below(random, 5)];
    size_t limit = limits[random_below(random, 6)], expected = 0;
    for (uint32_t i = 0; i < count; i++) {
        Vec2 offset = vec2_sub(bodies[i].position, point);
        if (i != skip && vec2_dot(offset, offset) <= range * range)
            plain[expected++] = (Neighbour){i, (float)vec2_dot(offset, offset)};
    }
    qsort(plain, expected, sizeof *plain, nearer);
    expected = expected < limit ? expected : limit;
    ck_assert_uint_eq(grid_nearest(grid, point, range, skip, found, limit), expected);
    ck_assert(memcmp(found, plain, expected * sizeof *found) == 0);
    ck_assert_uint_eq(grid_within(grid, point, range, skip, found, limit), expected);
    qsort(found, expected, sizeof *found, nearer);
    ck_assert(memcmp(found, plain, expected * sizeof *found) == 0);
}

START_TEST(queries_agree_with_looking_at_everyone) {
    static Body bodies[MOST];
    Random random = random_stream(1, "test", 0);
    Error error;
    Grid *grid = NULL;
    assert_ok(grid_create(&grid, &error), error);
    for (int trial = 0; trial < 48; trial++) {
        size_t count = 1 + random_below(&random, trial % 3 ? MOST : 140);
        for (size_t i = 0; i < count; i++)
            bodies[i].position = scatter(&random, trial % 4);
        assert_ok(grid_build(grid, bodies, count, &error), error);
        for (int query = 0; query < 40; query++)
            check_query(grid, bodies, count, &random);
    }
    Neighbour found;
    assert_ok(grid_build(grid, NULL, 0, &error), error);
    ck_assert_uint_eq(grid_nearest(grid, (Vec2){0, 0}, INFINITY, NO_BODY, &found, 1), 0);
    grid_free(grid);
}
END_TEST

Suite *grid_suite(void) {
    return SUITE_OF("grid", queries_agree_with_looking_at_everyone);
}
