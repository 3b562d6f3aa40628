#include "core/ground.h"
#include "tests/support/random_scene.h"
#include "tests/support/support.h"
#include "tests/support/town.h"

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
            Route rest = roadmap_onward(tight, route, goal);
            ck_assert_double_eq_tol(vec2_distance(from, route.waypoint) + rest.length, route.length,
                                    1e-3);
            check_walk(roomy, &scene, from, goal);
        }
        roadmap_free(tight);
        roadmap_free(roomy);
        scene_free(&scene);
    }
}
END_TEST

enum { PLOTS = 10 };

static Vec2 town_point(const Scene *scene, Random *random) {
    Vec2 at = {random_uniform(random), random_uniform(random)};
    return scene_nearest_free(scene, vec2_scale(at, PLOTS * TOWN_PLOT), 0.3);
}

static Ground *town_ground(Random *random) {
    Shapes shapes = {0};
    Scene scene;
    Ground *ground = NULL;
    Error error;
    assert_ok(town_shapes(PLOTS, random, &shapes, &error) &&
                  scene_from_shapes(NULL, &shapes, &scene, &error) &&
                  ground_create(&scene, 0.01, &ground, &error),
              error);
    shapes_free(&shapes);
    return ground;
}

static void add_wall(Ground **ground, const char *wkt) {
    Shapes shapes = {0};
    Ground *earlier = *ground;
    Error error;
    assert_ok(shapes_add_wkt(&shapes, wkt, true, &error) &&
                  ground_with_obstacles(earlier, &shapes, ground, &error),
              error);
    ground_free(earlier);
    shapes_free(&shapes);
}

// In metres; infinite if the way leads through a wall or nowhere.
static double walked_length(const Ground *ground, Vec2 at, Vec2 goal, Route route) {
    double walked = 0;
    for (int steps = 0; vec2_distance(at, goal) > 1e-6; steps++) {
        Vec2 step = vec2_limit(vec2_sub(route.waypoint, at), 1);
        if (!route.reachable || steps > 2000 ||
            scene_blocks(&ground->scene, at, vec2_add(at, step)))
            return INFINITY;
        at = vec2_add(at, step);
        walked += vec2_length(step);
        route = roadmap_follow(ground->roadmap, at, goal, route);
    }
    return walked;
}

static void check_town(const Ground *ground, Random *random) {
    Roadmap *exact = NULL;
    Error error;
    assert_ok(roadmap_create(&ground->scene, 0, &exact, &error), error);
    double walked = 0, shortest = 0;
    for (int i = 0; i < 100; i++) {
        Vec2 from = town_point(&ground->scene, random), goal = town_point(&ground->scene, random);
        Route route = roadmap_route(ground->roadmap, from, goal);
        Route best = roadmap_route(exact, from, goal);
        ck_assert_int_eq(route.reachable, best.reachable);
        walked += best.reachable ? walked_length(ground, from, goal, route) : 0;
        shortest += best.reachable ? best.length : 0;
    }
    ck_assert_double_lt(walked / shortest, 1.04);
    roadmap_free(exact);
}

START_TEST(a_towns_routes_are_nearly_shortest_also_after_obstacles_are_added) {
    Random random = random_stream(1, "test", 0);
    Ground *ground = town_ground(&random);
    ck_assert_uint_gt(ground->scene.wall_count, 500);
    check_town(ground, &random);
    add_wall(&ground, "LINESTRING(20 97, 140 99)");
    add_wall(&ground, "LINESTRING(90 10, 150 10, 150 60, 90 60, 90 10)");
    add_wall(&ground,
             "MULTIPOLYGON(((5 5, 40 9, 22 50, 5 5)), ((60 120, 99 120, 99 125, 60 120)))");
    check_town(ground, &random);
    ground_free(ground);
}
END_TEST

START_TEST(a_review_notices_a_new_wall_beyond_the_next_corner) {
    Random random = random_stream(1, "test", 0);
    Ground *ground = town_ground(&random);
    const Vec2 from = {97, 70}, goal = scene_nearest_free(&ground->scene, (Vec2){120, 110}, 0.3);
    Route route = roadmap_route(ground->roadmap, from, goal);
    Route onward = roadmap_follow(ground->roadmap, route.waypoint, goal, route);
    ck_assert(vec2_equal(roadmap_onward(ground->roadmap, route, goal).waypoint, onward.waypoint));
    add_wall(&ground, "LINESTRING(-50 96, 300 96)");
    Route reviewed = roadmap_review(ground->roadmap, from, goal, route);
    ck_assert_double_gt(reviewed.length, route.length + 100);
    ck_assert(isfinite(walked_length(ground, from, goal, reviewed)));
    ground_free(ground);
}
END_TEST

Suite *route_suite(void) {
    return SUITE_OF("route", a_route_goes_round_a_box_at_the_clearance,
                    a_slit_is_no_way_for_a_body_but_a_door_is,
                    a_narrow_funnel_is_found_from_everywhere, a_walled_in_goal_is_unreachable,
                    routes_are_shortest_and_can_be_followed,
                    a_towns_routes_are_nearly_shortest_also_after_obstacles_are_added,
                    a_review_notices_a_new_wall_beyond_the_next_corner);
}
