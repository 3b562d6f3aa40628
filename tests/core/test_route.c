#include "core/route.h"
#include "tests/support/random_scene.h"
#include "tests/support/support.h"

static Route route_among(const char *obstacles, double clearance, Vec2 from, Vec2 goal) {
    Error error;
    Scene scene;
    Roadmap *roadmap = NULL;
    assert_ok(scene_create(NULL, obstacles, &scene, &error), error);
    assert_ok(roadmap_create(&scene, clearance, &roadmap, &error), error);
    Route route = roadmap_route(roadmap, from, goal);
    roadmap_free(roadmap);
    scene_free(&scene);
    return route;
}

START_TEST(a_route_goes_round_a_box_at_the_clearance) {
    const char *box = "POLYGON((0 -9, 2 -9, 2 4, 0 4, 0 -9))";
    ck_assert_double_eq_tol(route_among(box, 0, (Vec2){-3, 0}, (Vec2){5, 0}).length, 12, 1e-4);
    Route roomy = route_among(box, 0.5, (Vec2){-3, 0}, (Vec2){5, 0});
    ck_assert_double_le(vec2_distance(roomy.waypoint, (Vec2){-0.5, 4.5}), 1e-9);
    ck_assert_double_eq_tol(route_among(box, 0, (Vec2){-3, 0}, (Vec2){0.5, 0}).length, 3, 1e-4);
}
END_TEST

START_TEST(a_slit_is_no_way_for_a_body_but_a_door_is) {
    const Vec2 from = {0.1, -2}, goal = {0.1, 2};
    const char *slit = "MULTILINESTRING((-9 0, 0 0), (0.3 0, 9 0))";
    ck_assert_double_eq(route_among(slit, 0, from, goal).length, 4);
    ck_assert_double_gt(route_among(slit, 0.35, from, goal).length, 18);
    const char *door = "MULTILINESTRING((-9 0, 0 0), (0.8 0, 9 0))";
    ck_assert_double_lt(route_among(door, 0.35, from, goal).length, 4.2);
}
END_TEST

START_TEST(a_narrow_funnel_is_found_from_everywhere) {
    const char *funnel = "MULTIPOLYGON(((-99 0, -0.4 0, -0.25 -0.15, -0.25 -1.1, -99 -1.1, -99 0)),"
                         "((99 0, 0.4 0, 0.25 -0.15, 0.25 -1.1, 99 -1.1, 99 0)))";
    Random random = random_stream(1, "test", 0);
    for (int trial = 0; trial < 100; trial++) {
        Vec2 from = {random_between(&random, -2.5, 2.5), random_between(&random, 0.3, 3)};
        Vec2 goal = {random_between(&random, -2.5, 2.5), random_between(&random, -3, -1.4)};
        Route route = route_among(funnel, 0.35, from, goal);
        ck_assert_msg(route.reachable && route.length < 10, "trial %d: %g m", trial, route.length);
    }
}
END_TEST

START_TEST(a_walled_in_goal_is_unreachable) {
    Route route =
        route_among("LINESTRING(0 0, 4 0, 4 4, 0 4, 0 0)", 0.35, (Vec2){-3, 2}, (Vec2){2, 2});
    ck_assert(!route.reachable);
    ck_assert_double_eq(route.length, 5);
}
END_TEST

// Bellman and Ford's algorithm over every corner, with nothing pruned.
static double plain_length(const Scene *scene, Vec2 from, Vec2 goal) {
    enum { MOST = 200 };
    Vec2 points[MOST] = {from, goal};
    double lengths[MOST] = {0, INFINITY};
    size_t count = 2;
    for (const Wall *wall = scene->walls; wall < scene->walls + scene->wall_count; wall++) {
        Vec2 outward = vec2_add(wall_normal(wall), wall_normal(&scene->walls[wall->previous]));
        points[count] = vec2_add_scaled(wall->from, vec2_direction(outward, outward), 1e-5);
        lengths[count++] = INFINITY;
    }
    for (bool improved = true; improved;) {
        improved = false;
        for (size_t pair = 0; pair < count * count; pair++) {
            size_t i = pair / count, j = pair % count;
            double length = lengths[i] + vec2_distance(points[i], points[j]);
            if (length < lengths[j] && !scene_blocks(scene, points[i], points[j])) {
                lengths[j] = length;
                improved = true;
            }
        }
    }
    return lengths[1];
}

static void check_walk(const Roadmap *roadmap, const Scene *scene, Vec2 at, Vec2 goal) {
    Route route = roadmap_route(roadmap, at, goal);
    double left = route.length;
    while (route.reachable && left > 1e-3) {
        Vec2 step = vec2_limit(vec2_sub(route.waypoint, at), 0.7);
        ck_assert(vec2_length(step) > 0 && !scene_blocks(scene, at, vec2_add(at, step)));
        at = vec2_add(at, step);
        left -= vec2_length(step);
        route = roadmap_follow(roadmap, at, goal, route);
        ck_assert(route.reachable && route.length < left + 1e-3);
        left = lesser(left, route.length);
    }
}

START_TEST(routes_are_shortest_and_can_be_followed) {
    Random random = random_stream(1, "test", 0);
    Error error;
    for (int trial = 0; trial < 24; trial++) {
        Vec2 origin = random_scene_origin(trial);
        Scene scene = random_scene(&random, origin, 2 + trial, trial % 4 < 2);
        Roadmap *tight = NULL, *roomy = NULL;
        assert_ok(roadmap_create(&scene, 0, &tight, &error), error);
        assert_ok(roadmap_create(&scene, 0.35, &roomy, &error), error);
        for (int i = 0; i < 12; i++) {
            Vec2 from = scene_nearest_free(&scene, random_scene_point(&random, origin), 0.1);
            Vec2 goal = scene_nearest_free(&scene, random_scene_point(&random, origin), 0.1);
            Route route = roadmap_route(tight, from, goal);
            double expected = plain_length(&scene, from, goal);
            ck_assert_int_eq(route.reachable, isfinite(expected) != 0);
            if (route.reachable)
                ck_assert_double_eq_tol(route.length, expected, 1e-3);
            check_walk(roomy, &scene, from, goal);
        }
        roadmap_free(tight);
        roadmap_free(roomy);
        scene_free(&scene);
    }
}
END_TEST

Suite *route_suite(void) {
    return SUITE_OF("route", a_route_goes_round_a_box_at_the_clearance,
                    a_slit_is_no_way_for_a_body_but_a_door_is,
                    a_narrow_funnel_is_found_from_everywhere, a_walled_in_goal_is_unreachable,
                    routes_are_shortest_and_can_be_followed);
}
