#include "tests/support/random_scene.h"
#include "tests/support/support.h"
#include "tests/support/town.h"

START_TEST(overlapping_obstacles_merge_and_holes_are_free) {
    Error error;
    Scene scene;
    assert_ok(scene_create(NULL,
                           "MULTIPOLYGON(((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1)),"
                           "((3 3, 3 6, 6 6, 6 3, 3 3)))",
                           &scene, &error),
              error);
    ck_assert_uint_eq(scene.wall_count, 12);
    ck_assert(scene_is_solid(&scene, (Vec2){3.5, 3.5}));
    ck_assert(!scene_is_solid(&scene, (Vec2){1.5, 1.5}));
    ck_assert(!scene_is_solid(&scene, (Vec2){-1, 4}));
    ck_assert_double_eq_tol(scene_nearest_free(&scene, (Vec2){5.8, 4}, 0.3).x, 6.3, 1e-6);
    Vec2 in_the_angle = scene_nearest_free(&scene, (Vec2){3.9, 3.1}, 0.3);
    ck_assert_double_le(vec2_distance(in_the_angle, (Vec2){4.3, 2.7}), 1e-6);
    scene_free(&scene);
}
END_TEST

START_TEST(bad_geometry_is_explained) {
    const char *square = "POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))";
    const char *cases[][3] = {
        {NULL, "POLYGON((0 0, 1 0", "obstacles: expected ',' or ')'"},
        {NULL, "POLYGON((0 0, 1 0, 1 1, 0 1))", "closed"},
        {NULL, "POLYGON((0 0, 1 1, 1 0, 0 1, 0 0))", "Self-intersection"},
        {NULL, "POLYGON((0 0, 1e300 0, 1 1, 0 0))", "coordinate"},
        {NULL, "POINT(0 0) POINT(1 1)", "text follows"},
        {NULL, "((((((((((((((((((((", "nested"},
        {"LINESTRING(0 0, 1 1)", NULL, "walkable area: a part has no area"},
        {square, square, "no free ground"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Error error;
        Scene scene;
        ck_assert(!scene_create(cases[i][0], cases[i][1], &scene, &error));
        assert_contains(error.message, cases[i][2]);
    }
}
END_TEST

static double distance_to(const Wall *wall, Vec2 point) {
    return vec2_distance(point, segment_nearest(wall->from, wall->to, point));
}

static void check_point(const Scene *scene, Vec2 point) {
    double nearest = INFINITY, winding = 0;
    size_t in_range = 0;
    for (const Wall *wall = scene->walls; wall < scene->walls + scene->wall_count; wall++) {
        nearest = lesser(nearest, distance_to(wall, point));
        in_range += distance_to(wall, point) <= 3;
        winding += vec2_angle_between(vec2_sub(wall->from, point), vec2_sub(wall->to, point));
    }
    // This holds only if every outline has the solid on its left.
    ck_assert_int_eq(scene_is_solid(scene, point), lround(winding / (2 * M_PI)) + scene->enclosed);
    ck_assert_double_eq_tol(scene_wall_distance(scene, point, INFINITY), nearest, 1e-9);
    uint32_t walls[256];
    ck_assert_uint_eq(scene_walls_near(scene, point, 3, walls, 256), in_range);
    ck_assert_uint_eq(scene_walls_near(scene, point, INFINITY, walls, 1), 1);
    ck_assert_double_eq_tol(distance_to(&scene->walls[walls[0]], point), nearest, 1e-8);
    ck_assert(!scene_is_solid(scene, scene_nearest_free(scene, point, 0.3)));
}

START_TEST(the_index_agrees_with_looking_at_every_wall) {
    Random random = random_stream(1, "test", 0);
    for (int trial = 0; trial < 20; trial++) {
        Vec2 origin = random_scene_origin(trial);
        Scene scene = random_scene(&random, origin, 1 + 2 * trial, trial % 4 < 2);
        for (int i = 0; i < 200; i++)
            check_point(&scene, random_scene_point(&random, origin));
        scene_free(&scene);
    }
}
END_TEST

START_TEST(a_towns_short_cut_tells_solid_from_free_ground) {
    Random random = random_stream(1, "test", 0);
    Shapes shapes = {0};
    Scene scene;
    Error error;
    assert_ok(town_shapes(21, &random, &shapes, &error) &&
                  scene_from_shapes(NULL, &shapes, &scene, &error),
              error);
    ck_assert_uint_gt(scene.wall_count, FEW_WALLS);
    size_t wrong = 0;
    for (size_t i = 0; i < scene.wall_count; i++) {
        Vec2 at = scene.walls[i].from;
        at.x += random_between(&random, -9, 9);
        at.y += i % 2 ? 0 : random_between(&random, -9, 9);
        wrong += scene_is_solid(&scene, at) != segment_tree_surrounds(&scene.index, at);
    }
    ck_assert_uint_eq(wrong, 0);
    scene_free(&scene);
    shapes_free(&shapes);
}
END_TEST

Suite *scene_suite(void) {
    return SUITE_OF("scene", overlapping_obstacles_merge_and_holes_are_free,
                    bad_geometry_is_explained, the_index_agrees_with_looking_at_every_wall,
                    a_towns_short_cut_tells_solid_from_free_ground);
}
