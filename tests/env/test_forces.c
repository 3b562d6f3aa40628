#include "core/random.h"
#include "env/models/forces.h"
#include "tests/support/support.h"

#include <stdio.h>

// Someone ahead, on a course that comes close.
static Encounter random_encounter(Random *random) {
    return (Encounter){
        .self = {{0, 0}, {1.3, 0}},
        .preferred = {1.3, 0},
        .other_count = 1,
        .others = {{{random_between(random, 1.5, 4), random_between(random, 0.05, 0.3)},
                    {random_between(random, -1, 0), random_between(random, -0.02, 0.02)}}}};
}

static double social_potential(Vec2 at, Body other) {
    Vec2 x = vec2_sub(at, other.position);
    double sum = vec2_length(x) + vec2_distance(x, other.velocity);
    return 2.1 * exp(-sqrt(sum * sum - vec2_dot(other.velocity, other.velocity)) / 2 / 0.3);
}

static double power_law_energy(Vec2 at, Body other) {
    double tau = time_to_collision(vec2_sub(at, other.position),
                                   vec2_sub((Vec2){1.3, 0}, other.velocity), 0.5);
    return 1.5 / (tau * tau) * exp(-tau / 3);
}

static void assert_downhill(ForceLaw *law, double (*energy)(Vec2, Body)) {
    Random random = random_stream(1, "test", 0);
    for (int trial = 0; trial < 50; trial++) {
        Encounter encounter = random_encounter(&random);
        Body other = encounter.others[0];
        const double h = 1e-6;
        Vec2 expected = {(energy((Vec2){-h, 0}, other) - energy((Vec2){h, 0}, other)) / (2 * h),
                         (energy((Vec2){0, -h}, other) - energy((Vec2){0, h}, other)) / (2 * h)};
        ck_assert_double_gt(vec2_length(expected), 0);
        ck_assert_double_lt(vec2_distance(law(&encounter), expected), 1e-4 * vec2_length(expected));
    }
}

START_TEST(forces_are_the_gradients_of_their_energies) {
    assert_downhill(social_force, social_potential);
    assert_downhill(power_law_force, power_law_energy);
}
END_TEST

START_TEST(pam_heeds_the_three_earliest_in_view) {
    Encounter encounter = {.preferred = {1, 0},
                           .other_count = 5,
                           .others = {{{-1, 0}, {2, 0}},
                                      {{3.6, 0}, {0, 0}},
                                      {{1.6, 0}, {0, 0}},
                                      {{4.1, 0}, {0, 0}},
                                      {{2.6, 0}, {0, 0}}}};
    Vec2 push = predictive_avoidance_force(&encounter);
    ck_assert_double_eq_tol(push.x, -(1 + 0.8 + 0.64), 1e-9);
    ck_assert_double_eq_tol(push.y, 0, 1e-9);
}
END_TEST

START_TEST(each_model_crosses_a_crowd_and_rounds_a_wall) {
    write_text(
        "wall.scenario",
        "[scene]\nobstacles = POLYGON((4 -3, 5 -3, 5 2, 4 2, 4 -3))\n[goal g]\narea = POINT(9 0)\n"
        "[source]\narea = POINT(0 0)\ngoals = g\nrate = 0.5\ncount = 4\n");
    const char *models[] = {"social-force", "power-law", "pam"};
    for (size_t i = 0; i < 3; i++) {
        ck_assert_double_eq(
            member(parse_json(shell_ok(
                       "footfall simulate wall.scenario --model %s --name run --json", models[i])),
                   "arrived"),
            4);
        ck_assert_double_eq(
            member(parse_json(shell_ok(
                       "footfall simulate hallway --agents 10 --model %s --name run --json",
                       models[i])),
                   "arrived"),
            10);
        const json_t *itself = json_array_get(
            parse_json(shell_ok("footfall evaluate run run --resamples 0 --json")), 0);
        ck_assert_double_lt(member(itself, "other_collision_rate"), 0.01);
    }
}
END_TEST

// Through a passage 1.2 m wide and 4 m long, in people per second. Real crowds give 2.27.
static double door_flow(const char *settings) {
    char text[1024];
    snprintf(text, sizeof text,
             "[scene]\nwalkable = POLYGON((-4 -5, 4 -5, 4 0, 0.6 0, 0.6 4, 4 4, 4 8, -4 8, -4 4,\n"
             " -0.6 4, -0.6 0, -4 0, -4 -5))\n[goal g]\narea = LINESTRING(-0.6 7, 0.6 7)\n"
             "[source]\narea = POLYGON((-3.7 -4.7, 3.7 -4.7, 3.7 -0.3, -3.7 -0.3, -3.7 -4.7))\n"
             "goals = g\ncount = 60\npopulation = p\n[population p]\n%s\n",
             settings);
    write_text("door.scenario", text);
    shell_ok("footfall simulate door.scenario --model collision-free-speed --name door");
    ck_assert_double_eq(query_number("SELECT sum(arrived) FROM tracks"), 60);
    return query_number("WITH c AS (SELECT min(t) AS t, row_number() OVER (ORDER BY min(t)) AS n "
                        "FROM points WHERE y > 2 GROUP BY person) "
                        "SELECT 36 / (max(t) - min(t)) FROM c WHERE n BETWEEN 12 AND 48");
}

START_TEST(collision_free_speed_passes_a_door_as_calibrated_and_can_be_tuned) {
    double usual = door_flow("");
    ck_assert_double_eq_tol(usual, 2.2, 0.35);
    ck_assert_double_lt(door_flow("time_gap = 1.2"), 0.7 * usual);
    ck_assert_double_lt(door_flow("radius = 0.25"), 0.85 * usual);
    assert_contains(shell("footfall simulate door.scenario --model orca --name a --seconds 1 && "
                          "echo 'time_gap = 1' >>door.scenario && "
                          "footfall simulate door.scenario --model orca --name a --seconds 1")
                        .err,
                    "orca takes no notice of time_gap");
}
END_TEST

Suite *forces_suite(void) {
    return SUITE_OF("forces", forces_are_the_gradients_of_their_energies,
                    pam_heeds_the_three_earliest_in_view,
                    each_model_crosses_a_crowd_and_rounds_a_wall,
                    collision_free_speed_passes_a_door_as_calibrated_and_can_be_tuned);
}
