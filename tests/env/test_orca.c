#include "core/random.h"
#include "env/orca/orca.h"
#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_IN_A_CASE = 64 };

static const Motion MOTION = {.max_speed = 2.25,
                              .radius = 0.25,
                              .horizon = 2,
                              .wall_horizon = 2,
                              .range = 5,
                              .max_neighbours = 10};

typedef struct {
    Body bodies[MOST_IN_A_CASE];
    double radii[MOST_IN_A_CASE];
    Vec2 wanted[MOST_IN_A_CASE], expected[MOST_IN_A_CASE];
    size_t count;
    bool has_box;
} Case;

static void check_case(const Case *step, int number, const Scene *box, Grid *grid) {
    Error error;
    assert_ok(grid_build(grid, step->bodies, step->count, &error), error);
    for (uint32_t i = 0; i < step->count; i++) {
        Motion motion = MOTION;
        motion.radius = step->radii[i];
        Neighbour near[10];
        OrcaNeighbours neighbours = {0};
        size_t count = grid_nearest(grid, step->bodies[i].position, motion.range, i, near, 10);
        for (size_t k = 0; k < count; k++)
            orca_add_neighbour(&neighbours, step->bodies[i], step->bodies[near[k].body],
                               motion.radius + step->radii[near[k].body], true);
        Vec2 got = orca_velocity(step->has_box ? box : &(Scene){0}, &motion, step->bodies[i],
                                 &neighbours, INFINITY, step->wanted[i]);
        ck_assert_msg(vec2_distance(got, step->expected[i]) < 1e-3, "case %d, agent %u: %g %g",
                      number, i, got.x, got.y);
    }
}

START_TEST(velocities_match_the_reference_library) {
    const char *path = shared_path("reference/orca-steps.csv");
    if (!path)
        return;
    enum { CASES = 120, COLUMNS = 11 };
    static Case cases[CASES];
    for (char *at = strchr(read_text(path), '\n'); at[strspn(at, "\r\n")];) {
        double cells[COLUMNS];
        for (int i = 0; i < COLUMNS; i++)
            cells[i] = strtod(at + 1, &at);
        Case *step = &cases[(int)cells[0]];
        step->has_box = cells[1] == 1;
        step->radii[step->count] = cells[2];
        step->bodies[step->count] = (Body){{cells[3], cells[4]}, {cells[5], cells[6]}};
        step->wanted[step->count] = (Vec2){cells[7], cells[8]};
        step->expected[step->count++] = (Vec2){cells[9], cells[10]};
    }
    Error error;
    Scene box;
    Grid *grid = NULL;
    assert_ok(scene_create(NULL, "POLYGON((-1 -.5, -1 .5, 1 .5, 1 -.5, -1 -.5))", &box, &error),
              error);
    assert_ok(grid_create(&grid, &error), error);
    for (int i = 0; i < CASES; i++) {
        ck_assert_uint_gt(cases[i].count, 0);
        check_case(&cases[i], i, &box, grid);
    }
    grid_free(grid);
    scene_free(&box);
}
END_TEST

static double worst_breach(const HalfPlanes *planes, Vec2 velocity) {
    double worst = 0;
    for (size_t i = 0; i < planes->count; i++)
        worst = greater(worst, half_planes_breach(planes, i, velocity));
    return worst;
}

START_TEST(no_sampled_velocity_beats_the_solver) {
    Random random = random_stream(1, "test", 0);
    for (int trial = 0; trial < 300; trial++) {
        HalfPlanes planes = {0};
        // Eighths of a turn make parallel planes common.
        for (size_t i = random_below(&random, 14); i > 0; i--)
            half_planes_add(&planes,
                            vec2_from_angle(trial % 2
                                                ? random_between(&random, 0, 7)
                                                : M_PI / 4 * (double)random_below(&random, 8)),
                            random_between(&random, -2, 0.5));
        Vec2 wanted = {random_between(&random, -2, 2), random_between(&random, -2, 2)};
        Vec2 best = half_planes_solve(&planes, 0, 2, wanted);
        bool beaten = false;
        for (int sample = 0; sample < 1000; sample++) {
            Vec2 rival = vec2_limit((Vec2){random_normal(&random), random_normal(&random)}, 2);
            beaten |= worst_breach(&planes, rival) < worst_breach(&planes, best) - 1e-6;
            beaten |= worst_breach(&planes, rival) == 0 &&
                      vec2_distance(rival, wanted) < vec2_distance(best, wanted) - 1e-6;
        }
        ck_assert_msg(!beaten && vec2_length(best) < 2 + 1e-6, "trial %d", trial);
    }
}
END_TEST

START_TEST(contact_exactly_at_a_corner_gives_a_velocity_that_stays_out) {
    Error error;
    Scene box;
    assert_ok(scene_create(NULL, "POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))", &box, &error), error);
    const Vec2 places[] = {{1, 1.25}, {0, 1.25}, {1.25, 1}, {1.15, 1.2}, {1, 1.1}};
    for (size_t i = 0; i < 5; i++) {
        Vec2 inward = vec2_sub(segment_nearest((Vec2){0, 1}, (Vec2){1, 1}, places[i]), places[i]);
        Vec2 got = orca_velocity(&box, &MOTION, (Body){places[i], {0, 0}}, &(OrcaNeighbours){0},
                                 INFINITY, vec2_scale(inward, 4));
        ck_assert_double_le(vec2_dot(got, inward), 1e-6);
    }
    scene_free(&box);
}
END_TEST

Suite *orca_suite(void) {
    return SUITE_OF("orca", velocities_match_the_reference_library,
                    no_sampled_velocity_beats_the_solver,
                    contact_exactly_at_a_corner_gives_a_velocity_that_stays_out);
}
