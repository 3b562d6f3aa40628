// Walls from arrays, obstacles that come and go, and scenarios.
#include "core/moments.h"
#include "env/scenario/scenario_file.h"
#include "tests/api/host.h"

static const footfall_vec2 ROOM[] = {{0, 0}, {0, 6}, {12, 6}, {12, 0}};

START_TEST(arrays_give_the_same_walls_as_wkt) {
    footfall_world *written = host_world(
        "orca", "POLYGON((0 0, 0 6, 12 6, 12 0, 0 0))",
        "GEOMETRYCOLLECTION(POLYGON((5 -1, 7 -1, 6 3, 5 -1)), POINT(2 2), LINESTRING(9 2, 9 7))");
    footfall_world *listed = host_world("orca", NULL, NULL);
    const footfall_vec2 corners[] = {{5, -1}, {7, -1}, {6, 3}, {2, 2}, {9, 2}, {9, 7}};
    footfall_polygons room = {ROOM, (uint32_t[]){4}, 1};
    footfall_polygons things = {corners, (uint32_t[]){3, 1, 2}, 3};
    assert_done(footfall_world_set_polygons(listed, &room, &things, &host_error));
    footfall_wall walls[2][20];
    ck_assert_uint_eq(footfall_wall_count(listed), 15);
    ck_assert_uint_eq(footfall_read_walls(listed, walls[0], 20), 15);
    ck_assert_uint_eq(footfall_read_walls(written, walls[1], 20), 15);
    ck_assert_mem_eq(walls[0], walls[1], 15 * sizeof(footfall_wall));

    things.sizes = (uint32_t[]){3, 0, 2};
    ck_assert_int_eq(footfall_world_set_polygons(listed, &room, &things, &host_error),
                     FOOTFALL_BAD_GEOMETRY);
    assert_contains(host_error.message, "obstacle 1: ");
    ck_assert_uint_eq(footfall_wall_count(listed), 15);
    footfall_world_free(written);
    footfall_world_free(listed);
}
END_TEST

START_TEST(an_obstacle_shuts_the_way_until_it_is_removed) {
    footfall_world *world = host_world("orca", "POLYGON((0 0, 12 0, 12 6, 0 6, 0 0))", NULL);
    footfall_id walker = host_add(world, (footfall_vec2){1, 3}, (footfall_vec2){11, 3});
    footfall_id door = 0, post = 0;
    assert_done(
        footfall_obstacle_add(world, (footfall_vec2[]){{6, -1}, {6, 7}}, 2, &door, &host_error));
    assert_done(footfall_obstacle_add(world, &(footfall_vec2){9, 5}, 1, &post, &host_error));
    ck_assert_int_eq(footfall_obstacle_add(world, ROOM, 4, NULL, NULL), FOOTFALL_BAD_GEOMETRY);
    host_step(world, 10);
    ck_assert_int_eq(host_state(world, walker), FOOTFALL_NO_ROUTE);
    assert_done(footfall_obstacle_remove(world, door, &host_error));
    ck_assert_int_eq(footfall_obstacle_remove(world, door, NULL), FOOTFALL_NOT_FOUND);
    ck_assert_int_eq(footfall_obstacle_remove(world, walker, NULL), FOOTFALL_NOT_FOUND);
    ck_assert_uint_eq(footfall_wall_count(world), 8);
    host_step(world, 10);
    ck_assert_int_eq(host_state(world, walker), FOOTFALL_ARRIVED);
    footfall_world_free(world);
}
END_TEST

START_TEST(many_new_goals_are_heeded_in_turn) {
    enum { PEOPLE = 200 };
    footfall_world *world = host_world("lifelike", NULL, NULL);
    footfall_id ids[PEOPLE];
    for (int i = 0; i < PEOPLE; i++) {
        ids[i] = host_add(world, (footfall_vec2){9.0 * i, 0}, (footfall_vec2){9.0 * i, 0});
        assert_done(footfall_agent_set_w_comp(world, ids[i], 0, &host_error));
    }
    host_step(world, 0.2);
    for (int i = 0; i < PEOPLE; i++) {
        ck_assert_int_eq(host_state(world, ids[i]), FOOTFALL_ARRIVED);
        assert_done(
            footfall_agent_set_goal(world, ids[i], (footfall_vec2){9.0 * i, 50}, &host_error));
        ck_assert_int_eq(host_state(world, ids[i]), FOOTFALL_WALKING);
    }
    assert_done(footfall_agent_remove(world, ids[PEOPLE - 1], &host_error));
    host_step(world, 6);
    for (int i = 0; i < PEOPLE - 1; i++) {
        ck_assert_int_eq(host_state(world, ids[i]), FOOTFALL_WALKING);
        ck_assert_double_gt(host_position(world, ids[i]).y, 0.5);
    }
    footfall_world_free(world);
}
END_TEST

enum { TOWNSFOLK = 1200, POSTS = 121 };

// Enough of them to make a town.
static void plant_posts(footfall_world *world) {
    footfall_vec2 posts[POSTS];
    uint32_t sizes[POSTS];
    for (int i = 0; i < POSTS; i++) {
        posts[i] = (footfall_vec2){i % 11 * 4.1, i * 0.37};
        sizes[i] = 1;
    }
    assert_done(footfall_world_set_polygons(world, NULL, &(footfall_polygons){posts, sizes, POSTS},
                                            &host_error));
}

START_TEST(routes_in_a_town_survive_the_removal_of_an_obstacle) {
    footfall_world *world = host_world("orca", NULL, NULL);
    plant_posts(world);
    footfall_id fences[2], walkers[2];
    for (int i = 0; i < 2; i++) {
        footfall_vec2 fence[] = {{100.0 * (i + 1), -20}, {100.0 * (i + 1), 20}};
        assert_done(footfall_obstacle_add(world, fence, 2, &fences[i], &host_error));
        walkers[i] = host_add(world, (footfall_vec2){fence[0].x - 15, 1},
                              (footfall_vec2){fence[0].x + 15, 1});
    }
    host_step(world, 1);
    assert_done(footfall_obstacle_remove(world, fences[0], &host_error));
    host_step(world, 27);
    ck_assert_int_eq(host_state(world, walkers[0]), FOOTFALL_ARRIVED);
    ck_assert_int_eq(host_state(world, walkers[1]), FOOTFALL_WALKING);
    host_step(world, 14);
    ck_assert_int_eq(host_state(world, walkers[1]), FOOTFALL_ARRIVED);
    footfall_world_free(world);
}
END_TEST

// With stops, new goals in turn and a mended roadmap, in more than one batch of decisions a tick.
static void walk_through_town(int threads, footfall_vec2 *ends) {
    footfall_model *model = NULL;
    footfall_world *world = NULL;
    footfall_world_options options;
    footfall_world_defaults(&options, sizeof options);
    options.threads = threads;
    assert_done(footfall_model_load("lifelike", &model, &host_error));
    assert_done(footfall_world_create(model, &options, &world, &host_error));
    footfall_model_free(model);
    plant_posts(world);
    footfall_id ids[TOWNSFOLK];
    for (int i = 0; i < TOWNSFOLK; i++) {
        footfall_vec2 start = {i % 35 * 1.1, i * 0.032};
        ids[i] =
            host_add(world, start, (footfall_vec2){start.x + 5 * cos(i), start.y + 5 * sin(i)});
        if (i % 9 == 0)
            assert_done(footfall_agent_set_stops(world, ids[i], &(footfall_stop){start, 0.3, 0}, 1,
                                                 &host_error));
    }
    host_step(world, 0.4);
    assert_done(
        footfall_obstacle_add(world, (footfall_vec2[]){{17, 5}, {18, 20}}, 2, NULL, &host_error));
    for (int i = 0; i < TOWNSFOLK; i += 10)
        assert_done(footfall_agent_set_goal(world, ids[i], (footfall_vec2){20, 20}, &host_error));
    host_step(world, 0.6);
    ck_assert_uint_eq(footfall_read_positions(world, ends, TOWNSFOLK), TOWNSFOLK);
    footfall_world_free(world);
}

START_TEST(a_crowd_in_a_town_is_the_same_at_any_thread_count) {
    static footfall_vec2 alone[TOWNSFOLK], shared[TOWNSFOLK];
    walk_through_town(1, alone);
    walk_through_town(3, shared);
    ck_assert_double_gt(host_distance(alone[1], (footfall_vec2){1.1, 0.032}), 0);
    ck_assert_mem_eq(alone, shared, sizeof alone);
}
END_TEST

static footfall_status create_with(const char *name, const char *scenario, footfall_world **world) {
    footfall_model *model = NULL;
    assert_done(footfall_model_load(name, &model, &host_error));
    footfall_world_options options;
    footfall_world_defaults(&options, sizeof options);
    options.scenario = scenario;
    footfall_status status = footfall_world_create(model, &options, world, &host_error);
    footfall_model_free(model);
    return status;
}

static footfall_status create(const char *scenario, footfall_world **world) {
    return create_with("natural", scenario, world);
}

// Against the simulation 'run', which lasts longer than 20 s.
static void assert_as_in_the_program(footfall_world *world) {
    host_step(world, 20);
    footfall_vec2 positions[1000];
    size_t count = footfall_read_positions(world, positions, 1000);
    ck_assert_uint_gt(count, 4);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += positions[i].x + 3 * positions[i].y;
    ck_assert_double_eq_tol(
        query_number(
            "select sum(x + 3 * y) from points where dataset = 'run' and t = 20 and person in "
            "(select person from trajectories where dataset = 'run' and t_start < 19.99 and "
            "t_start + duration > 20.01)"),
        sum, 1e-6);
}

START_TEST(a_scenario_runs_as_it_does_in_the_program) {
    shell_ok("footfall simulate station --model natural --name run --seconds 21 --threads 1");
    footfall_world *world = NULL;
    assert_done(create(read_text(source_path("datasets/scenarios/station.scenario")), &world));
    assert_as_in_the_program(world);
    footfall_world_free(world);
}
END_TEST

START_TEST(an_exported_place_runs_as_in_the_program_and_never_ends) {
    shell_ok("footfall ingest sample && footfall fit sample --rehearsals 0 --to 60 && "
             "footfall export sample-place --endless --output place.scenario && "
             "footfall export lifelike --output own.policy && "
             "footfall simulate place.scenario --name run --threads 1");
    footfall_world *world = NULL;
    assert_done(create_with("own.policy", read_text("place.scenario"), &world));
    assert_as_in_the_program(world);
    host_step(world, 150);
    ck_assert_uint_gt(footfall_agent_count(world), 2);
    footfall_world_free(world);
    assert_contains(shell("footfall export sample-place --output a.scenario").err, "--endless");
}
END_TEST

#define CROSSING                                                                                   \
    "[goal east]\narea = POINT(6 0)\n[source]\narea = LINESTRING(0 -3, 0 3)\ngoals = east\n"       \
    "count = 4\n"

START_TEST(a_scenarios_people_leave_and_the_hosts_stay) {
    footfall_world *world = NULL;
    assert_done(create(CROSSING "population = plain\n[population plain]\nmodel = orca\n", &world));
    footfall_id own = host_add(world, (footfall_vec2){0, 9}, (footfall_vec2){3, 9}), ids[8];
    host_step(world, 1);
    ck_assert_uint_eq(footfall_read_ids(world, ids, 8), 5);
    assert_done(footfall_agent_remove(world, ids[1], &host_error));
    assert_done(footfall_agent_set_goal(world, ids[2], (footfall_vec2){-90, 0}, &host_error));
    host_step(world, 20);
    ck_assert_uint_eq(footfall_agent_count(world), 2);
    ck_assert_int_eq(host_state(world, own), FOOTFALL_ARRIVED);
    ck_assert_double_lt(host_position(world, ids[2]).x, -15);
    ck_assert_int_eq(footfall_agent_remove(world, ids[3], NULL), FOOTFALL_NOT_FOUND);
    footfall_world_free(world);
}
END_TEST

START_TEST(export_bakes_in_what_only_the_database_knows) {
    write_text("s.scenario",
               CROSSING "population = p\r\n[population p] # kept\rw_comp =\n\n  sample\n"
                        "[change]\nat = 1\n  w_comp = sample ; busy");
    shell_ok("footfall ingest sample && footfall characterize sample");
    const char *baked = shell_ok("footfall export s.scenario --format scenario");
    assert_contains(baked, "# kept");
    footfall_world *world = NULL;
    assert_done(create(baked, &world));
    footfall_world_free(world);
    Scenario read = {0};
    Error error;
    assert_ok(scenario_parse("baked", baked, strlen(baked), &read, &error), error);
    Moments w_comp = {0};
    for (size_t i = 0; i < read.changes[0].complexity.count; i++)
        moments_add(&w_comp, read.changes[0].complexity.values[i]);
    scenario_free(&read);
    ck_assert_double_eq_tol(
        w_comp.mean, query_number("select avg(w_comp) from trajectories where dataset = 'sample'"),
        0.005);
}
END_TEST

START_TEST(a_bad_scenario_is_explained) {
    const char *cases[][2] = {
        {CROSSING "rate = fast\n", "scenario:7: "},
        {CROSSING "[population p]\nmodel = orka\n", "scenario:8: no model named 'orka'"},
        {CROSSING "[population p]\nw_comp = ped1\n", "scenario:8: w_comp names the dataset"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        footfall_world *world = NULL;
        ck_assert_int_eq(create(cases[i][0], &world), FOOTFALL_BAD_SCENARIO);
        assert_contains(host_error.message, cases[i][1]);
    }
}
END_TEST

Suite *embed_places_suite(void) {
    return SUITE_OF("embed_places", arrays_give_the_same_walls_as_wkt,
                    an_obstacle_shuts_the_way_until_it_is_removed,
                    many_new_goals_are_heeded_in_turn,
                    routes_in_a_town_survive_the_removal_of_an_obstacle,
                    a_crowd_in_a_town_is_the_same_at_any_thread_count,
                    a_scenario_runs_as_it_does_in_the_program,
                    an_exported_place_runs_as_in_the_program_and_never_ends,
                    export_bakes_in_what_only_the_database_knows,
                    a_scenarios_people_leave_and_the_hosts_stay, a_bad_scenario_is_explained);
}
