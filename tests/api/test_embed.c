// The public API, as a host uses it.
#include "include/footfall/footfall.h"
#include "tests/api/host.h"

#include <cblas.h>
#include <pthread.h>

static const char *const MODELS[] = {"orca", "natural"};
static const char ROOM[] = "POLYGON((0 0, 20 0, 20 10, 0 10, 0 0))";

START_TEST(agents_walk_round_walls_stop_at_their_goal_and_set_off_again) {
    for (size_t i = 0; i < sizeof MODELS / sizeof *MODELS; i++) {
        footfall_world *world = host_world(MODELS[i], ROOM, "LINESTRING(10 0, 10 7)");
        footfall_vec2 start = {2, 2}, goal = {18, 2};
        footfall_id id = host_add(world, start, goal);
        double highest = 0;
        for (int frame = 0; frame < 600 && host_state(world, id) == FOOTFALL_WALKING; frame++) {
            host_step(world, 0.2);
            highest = fmax(highest, host_position(world, id).y);
        }
        ck_assert_double_gt(highest, 7);
        host_step(world, 10);
        ck_assert_int_eq(host_state(world, id), FOOTFALL_ARRIVED);
        ck_assert_double_lt(host_distance(host_position(world, id), goal), 0.75);
        ck_assert_double_eq(host_speed(world, id), 0);

        assert_done(footfall_agent_set_goal(world, id, start, &host_error));
        ck_assert_int_eq(host_state(world, id), FOOTFALL_WALKING);
        host_step(world, 120);
        ck_assert_double_lt(host_distance(host_position(world, id), start), 0.75);
        footfall_world_free(world);
    }
}
END_TEST

START_TEST(speed_changes_on_the_way) {
    for (size_t i = 0; i < sizeof MODELS / sizeof *MODELS; i++) {
        footfall_world *world = host_world(MODELS[i], NULL, NULL);
        footfall_id id = host_add(world, (footfall_vec2){0, 0}, (footfall_vec2){40, 0});
        for (int leg = 0; leg < 2; leg++) {
            double speed = leg ? 0.7 : 1.6;
            assert_done(footfall_agent_set_speed(world, id, speed, &host_error));
            host_step(world, 4);
            footfall_vec2 before = host_position(world, id);
            host_step(world, 8);
            ck_assert_double_eq_tol(host_distance(host_position(world, id), before) / 8, speed,
                                    0.3);
        }
        footfall_world_free(world);
    }
}
END_TEST

START_TEST(changes_in_every_frame_do_not_keep_agents_from_arriving) {
    enum { PEOPLE = 10 };
    footfall_world *world = host_world("natural", NULL, NULL);
    footfall_id ids[PEOPLE];
    for (int i = 0; i < PEOPLE; i++)
        ids[i] = host_add(world, (footfall_vec2){0, 50 * i}, (footfall_vec2){15, 50 * i});
    int failures = 0, arrived = 0;
    for (int frame = 0; frame < 1000; frame++) {
        for (int i = 0; i < PEOPLE; i++) {
            footfall_vec2 goal = {15, 50 * i + frame * 1e-3};
            failures += footfall_agent_set_goal(world, ids[i], goal, NULL) ||
                        footfall_agent_set_w_comp(world, ids[i], 0.3 - frame * 1e-4, NULL);
        }
        failures += footfall_world_step(world, 0.04, NULL) != FOOTFALL_OK;
    }
    for (int i = 0; i < PEOPLE; i++)
        arrived += host_distance(host_position(world, ids[i]), (footfall_vec2){15, 50 * i + 1}) < 1;
    ck_assert_int_eq(failures, 0);
    ck_assert_int_ge(arrived, 8);
    footfall_world_free(world);
}
END_TEST

typedef struct {
    const footfall_model *model;
    int threads, people, frames;
    uint64_t seed;
    double w_comp;  // set anew in every frame, unless 0
    uint64_t group; // the same
    footfall_vec2 ends[200];
} Crowd;

// 1.5 s of a crowd, which ends within a tick. Check's assertions are not for other threads.
static void *walk(void *argument) {
    Crowd *crowd = argument;
    footfall_world_options options;
    footfall_world_defaults(&options, sizeof options);
    options.threads = crowd->threads;
    options.seed = crowd->seed;
    footfall_world *world = NULL;
    footfall_world_create(crowd->model, &options, &world, NULL);
    footfall_agent_options agent;
    footfall_agent_defaults(&agent, sizeof agent);
    footfall_id first = 0;
    for (int i = 0; i < crowd->people; i++) {
        agent.position = (footfall_vec2){i % 20, floor(i / 20.0)};
        agent.goal = (footfall_vec2){19 - i % 20, 20};
        footfall_agent_add(world, &agent, i ? NULL : &first, NULL);
    }
    for (int frame = 0; frame < crowd->frames; frame++) {
        if (crowd->w_comp > 0)
            footfall_agent_set_w_comp(world, first, crowd->w_comp, NULL);
        for (footfall_id ids[2], i = 0; crowd->group && i < footfall_read_ids(world, ids, 2); i++)
            footfall_agent_set_group(world, ids[i], crowd->group, NULL);
        footfall_world_step(world, 1.5 / crowd->frames, NULL);
    }
    footfall_read_positions(world, crowd->ends, 200);
    footfall_world_free(world);
    return NULL;
}

static double difference(Crowd a, Crowd b) {
    pthread_t other;
    ck_assert_int_eq(pthread_create(&other, NULL, walk, &a), 0);
    walk(&b);
    pthread_join(other, NULL);
    ck_assert_double_gt(a.ends[0].y, 0.1);
    double most = 0;
    for (int i = 0; i < a.people; i++)
        most = fmax(most, host_distance(a.ends[i], b.ends[i]));
    return most;
}

START_TEST(paths_depend_on_seed_and_traits_but_not_on_frame_rate_threads_or_other_worlds) {
    footfall_model *model = NULL;
    assert_done(footfall_model_load("natural", &model, &host_error));
    Crowd many = {model, .threads = 1, .people = 200, .frames = 1}, changed = many;
    changed.threads = 3;
    ck_assert_double_eq(difference(many, changed), 0);

    Crowd few = {model, .threads = 1, .people = 5, .frames = 1, .w_comp = 0.4};
    changed = few, changed.frames = 217;
    ck_assert_double_lt(difference(few, changed), 1e-9);
    changed = few, changed.seed = 7;
    ck_assert_double_gt(difference(few, changed), 1e-3);
    changed = few, changed.w_comp = 0.9;
    ck_assert_double_gt(difference(few, changed), 1e-3);
    changed = few, changed.group = FOOTFALL_GROUP_ALONE, few.group = 5;
    ck_assert_double_gt(difference(few, changed), 1e-3);
    footfall_model_free(model);
}
END_TEST

START_TEST(positions_move_evenly_between_ticks) {
    footfall_world *world = host_world("orca", NULL, NULL);
    host_step(world, 0.01);
    footfall_id id = host_add(world, (footfall_vec2){3, 4}, (footfall_vec2){3, 50});
    ck_assert_double_eq(host_position(world, id).y, 4);
    host_step(world, 1);
    for (int frame = 0; frame < 50; frame++) {
        double before = host_position(world, id).y;
        host_step(world, 1.0 / 144);
        ck_assert_double_eq_tol((host_position(world, id).y - before) * 144, 1.33, 0.1);
    }
    footfall_vec2 facing;
    ck_assert_uint_eq(footfall_read_facings(world, &facing, 1), 1);
    ck_assert_double_gt(facing.y, 0.99);
    footfall_world_free(world);
}
END_TEST

START_TEST(a_crowd_keeps_clear_of_a_body_of_any_size) {
    enum { PEOPLE = 48 };
    const double radii[] = {0.25, 3};
    for (size_t i = 0; i < 2; i++) {
        footfall_world *world = host_world("orca", NULL, NULL);
        for (int k = 0; k < PEOPLE; k++) {
            footfall_vec2 start = {-floor(k / 6.0), k % 6 - 2.45};
            host_add(world, start, (footfall_vec2){start.x + 30, start.y});
        }
        footfall_body_options body;
        footfall_body_defaults(&body, sizeof body);
        body.position.x = 12, body.velocity.x = -0.4, body.radius = radii[i];
        footfall_id id = 0;
        assert_done(footfall_body_add(world, &body, &id, &host_error));
        double least = INFINITY;
        for (int frame = 1; frame <= 200; frame++) {
            host_step(world, 0.07);
            footfall_vec2 at[PEOPLE], centre = {12 - 0.4 * 0.07 * frame, 0};
            footfall_read_positions(world, at, PEOPLE);
            for (int k = 0; k < PEOPLE; k++)
                least = fmin(least, host_distance(at[k], centre) - radii[i]);
            if (frame > 100)
                assert_done(footfall_body_move(world, id, centre, body.velocity, &host_error));
        }
        ck_assert_double_eq_tol(least, 0.25, 0.08);
        assert_done(footfall_body_remove(world, id, &host_error));
        ck_assert_int_eq(footfall_body_remove(world, id, NULL), FOOTFALL_NOT_FOUND);
        footfall_world_free(world);
    }
}
END_TEST

START_TEST(a_door_closes_and_opens) {
    footfall_world *world = host_world("orca", ROOM, "LINESTRING(10 0, 10 10)");
    footfall_id id = host_add(world, (footfall_vec2){2, 5}, (footfall_vec2){18, 5});
    host_step(world, 15);
    ck_assert_int_eq(host_state(world, id), FOOTFALL_NO_ROUTE);
    ck_assert_int_eq(footfall_world_set_geometry(world, "POLYGON((0 0", NULL, &host_error),
                     FOOTFALL_BAD_GEOMETRY);
    host_step(world, 1);
    ck_assert_double_lt(host_position(world, id).x, 10);

    const char *on_the_goal = "POLYGON((15 0, 19 0, 19 10, 15 10, 15 0))";
    assert_done(footfall_world_set_geometry(world, ROOM, on_the_goal, &host_error));
    host_step(world, 15);
    ck_assert_double_lt(host_position(world, id).x, 15);
    assert_done(footfall_world_set_geometry(world, ROOM, NULL, &host_error));
    host_step(world, 15);
    ck_assert_int_eq(host_state(world, id), FOOTFALL_ARRIVED);
    ck_assert_double_eq_tol(host_position(world, id).x, 18, 0.5);
    footfall_world_free(world);
}
END_TEST

START_TEST(the_hosts_blas_threads_are_left_alone) {
    footfall_model *model = NULL;
    assert_done(footfall_model_load("natural", &model, &host_error));
    Crowd whole = {model, .threads = 1, .people = 200, .frames = 1}, tiled = whole;
    walk(&whole);
    openblas_set_num_threads(2);
    int hosts = openblas_get_num_threads();
    walk(&tiled);
    ck_assert_int_eq(openblas_get_num_threads(), hosts);
    for (int i = 0; i < whole.people; i++)
        ck_assert_double_lt(host_distance(whole.ends[i], tiled.ends[i]), 0.01);
    ck_assert_double_gt(tiled.ends[0].y, 0.1);
    footfall_model_free(model);
}
END_TEST

Suite *embed_suite(void) {
    return SUITE_OF("embed", agents_walk_round_walls_stop_at_their_goal_and_set_off_again,
                    speed_changes_on_the_way,
                    changes_in_every_frame_do_not_keep_agents_from_arriving,
                    paths_depend_on_seed_and_traits_but_not_on_frame_rate_threads_or_other_worlds,
                    positions_move_evenly_between_ticks, a_crowd_keeps_clear_of_a_body_of_any_size,
                    a_door_closes_and_opens, the_hosts_blas_threads_are_left_alone);
}
