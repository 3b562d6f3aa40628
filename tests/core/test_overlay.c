#include "core/memory.h"
#include "core/random.h"
#include "core/scene.h"
#include "tests/support/support.h"

static Scene scene_of(const char *walkable, const char *obstacles) {
    Scene scene;
    Error error;
    assert_ok(scene_create(walkable, obstacles, &scene, &error), error);
    return scene;
}

// Of the solid in an open scene, and minus that of the free ground in an enclosed one.
static double signed_area(const Scene *scene) {
    double twice = 0;
    for (const Wall *wall = scene->walls; wall < scene->walls + scene->wall_count; wall++) {
        ck_assert(vec2_equal(wall->to, scene->walls[wall->next].from));
        ck_assert(&scene->walls[scene->walls[wall->next].previous] == wall);
        twice +=
            vec2_cross(vec2_sub(wall->from, scene->bounds.min), vec2_sub(wall->to, wall->from));
    }
    return twice / 2;
}

START_TEST(every_kind_of_wkt_covers_its_area) {
    const struct {
        const char *wkt;
        double area;
    } cases[] = {
        {"polygon z ((0 0 1, 2 0 1, 2 2 1, 0 2 1, 0 0 1));\n", 4},
        {"POLYGON ZM((0 0 1 NaN,+2e0 0 1 2,2. 20E-1 1 2,.0 2 1 2,-0 0 1 2))", 4},
        {"MULTIPOLYGON(EMPTY, ((0 0, 1 0, 1 1, 0 1, 0 0)), ((1 0, 2 0, 2 1, 1 1, 1 0)))", 2},
        {"GEOMETRYCOLLECTION(POINT EMPTY, MULTIPOINT(1 1, (2 2)), POINT(1 1))", 0.02},
        {"LINESTRING(0 0, 3 0, 3 0, 3 4)", 0.71},
        {"LINESTRING(0 0, 4 0, 4 4, 0 4, 0 0)", 1.6},
        {"LINESTRING(-2 0, 2 0, 2 2, 0 2, 0 -2)", 1.2},
        {"LINESTRING(0 0, 2 0, 0 0)", 0.215},
        {"POLYGON EMPTY", 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Scene scene = scene_of(NULL, cases[i].wkt);
        ck_assert_msg(fabs(signed_area(&scene) - cases[i].area) < 1e-9, "%s: %g", cases[i].wkt,
                      signed_area(&scene));
        scene_free(&scene);
    }
}
END_TEST

START_TEST(a_hole_may_touch_its_outline_but_not_leave_it) {
    Scene scene = scene_of("POLYGON((0 0,10 0,10 6,0 6,0 0),(5 0,5.2 0,5.2 2,5 2,5 0))", NULL);
    ck_assert_uint_eq(scene.wall_count, 8);
    ck_assert_double_eq_tol(signed_area(&scene), -59.6, 1e-9);
    scene_free(&scene);
    Error error;
    ck_assert(
        !scene_create("POLYGON((0 0,4 0,4 4,0 4,0 0),(5 5,6 5,6 6,5 5))", NULL, &scene, &error));
    assert_contains(error.message, "walkable area: a polygon is not valid");
}
END_TEST

enum { SIDE = 8, MOST_TRIANGLES = 14 };

// On a small lattice, corners and edges coincide in every possible way. `wobble` is in metres.
static void add_triangle(Random *random, Vec2 origin, double wobble, Shapes *shapes) {
    Vec2 corners[3];
    do
        for (size_t i = 0; i < 3; i++)
            corners[i] =
                (Vec2){(double)random_below(random, SIDE), (double)random_below(random, SIDE)};
    while (ring_area(corners, 3) == 0);
    Error error;
    for (size_t i = 0; i < 3; i++) {
        Vec2 off = {random_between(random, -1, 1), random_between(random, -1, 1)};
        Vec2 at = vec2_add_scaled(vec2_add(origin, corners[i]), off, wobble);
        assert_ok(shapes_add_corner(shapes, at, &error), error);
    }
    assert_ok(shapes_end_ring(shapes, false, &error), error);
}

static bool covers(const Shapes *triangles, Vec2 point) {
    for (const Vec2 *at = triangles->corners; at < triangles->corners + triangles->corner_count;
         at += 3) {
        int left = 0;
        for (size_t i = 0; i < 3; i++)
            left += vec2_cross(vec2_sub(at[(i + 1) % 3], at[i]), vec2_sub(point, at[i])) > 0;
        if (left == 3)
            return true;
    }
    return false;
}

static void check_ground(const Scene *scene, const Shapes *walkable, const Shapes *obstacles,
                         Random *random, Vec2 origin) {
    size_t wrong = 0;
    for (int i = 0; i < 100; i++) {
        Vec2 at = vec2_add(
            origin, (Vec2){random_between(random, 0, SIDE), random_between(random, 0, SIDE)});
        bool solid = covers(obstacles, at) || (walkable && !covers(walkable, at));
        wrong += scene_is_solid(scene, at) != solid && scene_wall_distance(scene, at, 1) > 1e-4;
    }
    ck_assert_uint_eq(wrong, 0);
}

START_TEST(overlaps_resolve_alike_all_at_once_and_one_by_one) {
    Random random = random_stream(1, "test", 0);
    const double wobbles[] = {0, 0, 1e-12, 3e-7, 2e-6, 0.3};
    for (int trial = 0; trial < 120; trial++) {
        Vec2 origin = trial % 5 ? (Vec2){0, 0} : (Vec2){5e5, 5e6};
        double wobble = wobbles[random_below(&random, COUNT_OF(wobbles))];
        Shapes area = {0}, obstacles = {0};
        const Shapes *walkable = trial % 2 ? &area : NULL;
        for (int i = 0; i < MOST_TRIANGLES; i++)
            add_triangle(&random, origin, wobble, &area);
        Scene grown, whole;
        Error error;
        assert_ok(scene_from_shapes(walkable, NULL, &grown, &error), error);
        for (int i = 0; i <= trial % 7; i++) {
            Shapes one = {0};
            Random same = random;
            add_triangle(&same, origin, wobble, &one);
            add_triangle(&random, origin, wobble, &obstacles);
            Scene earlier = grown;
            assert_ok(scene_with_obstacles(&earlier, &one, &grown, &error), error);
            scene_free(&earlier);
            shapes_free(&one);
        }
        assert_ok(scene_from_shapes(walkable, &obstacles, &whole, &error), error);
        check_ground(&whole, walkable, &obstacles, &random, origin);
        check_ground(&grown, walkable, &obstacles, &random, origin);
        ck_assert_double_eq_tol(signed_area(&grown), signed_area(&whole), 1e-3);
        scene_free(&grown);
        scene_free(&whole);
        shapes_free(&area);
        shapes_free(&obstacles);
    }
}
END_TEST

Suite *overlay_suite(void) {
    return SUITE_OF("overlay", every_kind_of_wkt_covers_its_area,
                    a_hole_may_touch_its_outline_but_not_leave_it,
                    overlaps_resolve_alike_all_at_once_and_one_by_one);
}
