#include "core/memory.h"
#include "evaluate/paths/paths.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

static Error error;
static PathMeasures found[40];

static void measure(Recording *recording, const char *obstacles, double radius) {
    Scene scene;
    ck_assert_uint_le(recording->count, COUNT_OF(found));
    assert_ok(scene_create(NULL, obstacles, &scene, &error) &&
                  paths_measure(recording, &scene, radius, found, &error),
              error);
    scene_free(&scene);
    recording_free(recording);
}

// 3 m east at 1 m/s, then 4 m north at 2 m/s.
static Recording corner_walk(void) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){0, 0});
    walk_on(&recording, 3, (Vec2){3, 0});
    walk_on(&recording, 2, (Vec2){3, 4});
    return recording;
}

START_TEST(effort_and_energy_are_those_worked_out_by_hand) {
    Recording recording = corner_walk();
    measure(&recording, NULL, USUAL_BODY_RADIUS);
    ck_assert_double_eq_tol(found->seconds, 5, 1e-9);
    ck_assert_double_eq_tol(found->distance, 7, 1e-9);
    ck_assert_double_eq_tol(found->acceleration, sqrt(1 + 4), 1e-9);
    ck_assert_double_eq_tol(found->kinetic_energy, 3 * 0.5 + 2 * 2.0, 1e-9);
    ck_assert_double_eq_tol(found->energy, 3 * 3.49 + 2 * 7.27, 1e-9);
    ck_assert_double_eq_tol(found->least_energy, 4.458814 * 5 / 1.33, 1e-9);
}
END_TEST

START_TEST(the_least_energy_goes_round_obstacles) {
    Recording recording = corner_walk();
    measure(&recording, "POLYGON((2 1, 2 9, -9 9, -9 1, 2 1))", USUAL_BODY_RADIUS);
    ck_assert_double_eq_tol(found->shortest, sqrt(4 + 1) + sqrt(1 + 9), 1e-3);
    ck_assert_uint_eq(found->wall_collisions, 0);
}
END_TEST

// One stands at the origin. The other walks through them at 1 m/s, and back 0.3 m to the side.
static Recording two_passes(void) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){0, 0});
    walk_on(&recording, 6, (Vec2){0, 0});
    walk_start(&recording, 1, (Vec2){-1, 0});
    walk_on(&recording, 2, (Vec2){1, 0});
    walk_on(&recording, 1, (Vec2){1, 0.3});
    walk_on(&recording, 2, (Vec2){-1, 0.3});
    return recording;
}

START_TEST(a_collision_counts_once_for_each_and_depends_on_the_radius) {
    Recording recording = two_passes();
    measure(&recording, NULL, 0.2);
    ck_assert(found[0].collisions == 2 && found[1].collisions == 2);
    recording = two_passes();
    measure(&recording, NULL, 0.1);
    ck_assert(found[0].collisions == 1 && found[1].collisions == 1);
    // The depth is a triangle, 0.2 m high and 0.4 s wide.
    ck_assert_double_eq_tol(found[0].collision_magnitude, 0.04, 1e-9);
}
END_TEST

START_TEST(leaning_on_a_wall_is_one_collision_and_grazing_it_is_none) {
    const double gaps[] = {1, 0.195, 1, 0.15, 0.195, 0.15, 1, -1.5, 1};
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){0, 1});
    for (size_t i = 0; i < COUNT_OF(gaps); i++)
        walk_on(&recording, 1, (Vec2){(double)i, gaps[i]});
    walk_start(&recording, 100, (Vec2){0, 0.15});
    walk_on(&recording, 0.96, (Vec2){1, 0.15});
    measure(&recording, "POLYGON((-9 0, -9 -9, 20 -9, 20 0, -9 0))", 0.2);
    ck_assert(found[0].wall_collisions == 2 && found[1].wall_collisions == 1);
    ck_assert_double_eq_tol(found[1].collision_magnitude, 25 * 0.04 * 0.05, 1e-9);
}
END_TEST

START_TEST(collisions_come_in_pairs_and_nobody_beats_the_least_energy) {
    uint32_t all = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        Recording recording = random_walks(seed, COUNT_OF(found));
        measure(&recording, NULL, 0.3);
        for (size_t i = 0; i < COUNT_OF(found); i++) {
            all += found[i].collisions;
            ck_assert(found[i].energy > found[i].least_energy &&
                      (found[i].collisions > 0) == (found[i].collision_magnitude > 0));
        }
        ck_assert_uint_eq(all % 2, 0);
    }
    ck_assert_uint_gt(all, 0);
}
END_TEST

START_TEST(the_command_stores_what_it_prints) {
    store_walks((Dataset){.name = "it's \"two\""}, two_passes());
    store_walks((Dataset){.name = "corner"}, corner_walk());
    const json_t *rows = parse_json(shell_ok("footfall paths \"it's \\\"two\\\"\" corner --json"));
    ck_assert_double_eq(member(json_array_get(rows, 0), "collisions"), 2);
    ck_assert(json_is_null(json_object_get(json_array_get(rows, 0), "arrived")));
    ck_assert_double_eq_tol(member(json_array_get(rows, 1), "energy_ratio"), 1.49203, 1e-5);
    assert_contains(shell_ok("footfall paths it*s*two* 2>&1 || true"), "no dataset named");
    shell_ok("footfall paths \"it's \\\"two\\\"\" --radius 0.1 && footfall remove corner");
    ck_assert_double_eq(query_number("select sum(collisions) from person_paths"), 2);
    ck_assert_double_eq(query_number("select count(*) from path_measures"), 2);
    ck_assert_int_eq(shell("footfall paths corner --radius 0").status, 2);
}
END_TEST

START_TEST(arrival_and_flow_are_those_of_the_simulation) {
    const json_t *run =
        parse_json(shell_ok("footfall simulate random --model orca --seconds 8 --name run --json"));
    const json_t *row = json_array_get(parse_json(shell_ok("footfall paths run --json")), 0);
    ck_assert(member(run, "arrived") > 0 && member(run, "arrived") < 20);
    ck_assert_double_eq_tol(member(row, "arrived"), member(run, "arrived") / 20, 1e-9);
    ck_assert_double_eq_tol(member(row, "flow"), member(run, "arrived") / 8, 1e-9);
    ck_assert_double_eq_tol(member(row, "energy_ratio"), 1, 0.03);
    ck_assert_str_eq(shell_ok("footfall paths run --per-person --csv | wc -l"), "21\n");
    ck_assert_str_eq(shell_ok("sqlite3 footfall.db 'select scene, model, seed from crowd_paths'"),
                     "random|orca|1\n");
}
END_TEST

Suite *paths_suite(void) {
    return SUITE_OF("paths", effort_and_energy_are_those_worked_out_by_hand,
                    the_least_energy_goes_round_obstacles,
                    a_collision_counts_once_for_each_and_depends_on_the_radius,
                    leaning_on_a_wall_is_one_collision_and_grazing_it_is_none,
                    collisions_come_in_pairs_and_nobody_beats_the_least_energy,
                    the_command_stores_what_it_prints,
                    arrival_and_flow_are_those_of_the_simulation);
}
