// A host's agents at a scenario's queues and exits, through the public header alone.
#include "tests/api/host.h"

static footfall_world *world_with(const char *name, const char *scenario) {
    footfall_model *model = NULL;
    footfall_world *world = NULL;
    footfall_world_options options;
    footfall_world_defaults(&options, sizeof options);
    options.scenario = scenario;
    assert_done(footfall_model_load(name, &model, &host_error));
    assert_done(footfall_world_create(model, &options, &world, &host_error));
    footfall_model_free(model);
    return world;
}

static footfall_stop_use use_of_desk(const footfall_world *world) {
    footfall_stop_use use;
    assert_done(footfall_world_read_stop(world, "desk", &use, &host_error));
    return use;
}

static const char SHOP[] = "[stop desk]\narea = POINT(10 0)\nwait = 20\nservers = 1\n"
                           "[goal far]\narea = POINT(40 0)\n[goal near]\narea = POINT(12 8)\n"
                           "[errand pay]\nvia = desk\n"
                           "[errand leave]\ngoals = far, near\nchoose = nearest\n";

START_TEST(agents_queue_and_one_who_is_taken_out_frees_their_place) {
    footfall_world *world = world_with(_i ? "lifelike" : "orca", SHOP);
    footfall_id agents[4];
    for (int i = 0; i < 4; i++) {
        agents[i] = host_add(world, (footfall_vec2){-3.0 * i, 0}, (footfall_vec2){3.0 * i, 9});
        assert_done(footfall_agent_set_speed(world, agents[i], 1.3, &host_error));
        assert_done(footfall_agent_set_errand(world, agents[i], "pay", &host_error));
    }
    host_step(world, 1);
    ck_assert_uint_eq(use_of_desk(world).heading, 4);
    host_step(world, 19);
    ck_assert(use_of_desk(world).queuing == 3 && use_of_desk(world).staying == 1);
    ck_assert_int_eq(host_state(world, agents[2]), FOOTFALL_WAITING);
    assert_done(footfall_agent_remove(world, agents[0], &host_error));
    assert_done(footfall_agent_move_on(world, agents[1], &host_error));
    host_step(world, 6);
    ck_assert_double_lt(host_distance(host_position(world, agents[2]), (footfall_vec2){10, 0}),
                        0.7);
    host_step(world, 60);
    ck_assert_uint_eq(use_of_desk(world).left, 4);
    ck_assert_double_gt(use_of_desk(world).longest_wait, 20);
    ck_assert_int_eq(host_state(world, agents[3]), FOOTFALL_ARRIVED);
    ck_assert_double_lt(host_distance(host_position(world, agents[3]), (footfall_vec2){9, 9}), 1);

    assert_done(footfall_agent_set_errand(world, agents[3], "leave", &host_error));
    host_step(world, 15);
    ck_assert_double_lt(host_distance(host_position(world, agents[3]), (footfall_vec2){12, 8}), 1);
    footfall_world_free(world);
}
END_TEST

START_TEST(a_group_is_served_together) {
    footfall_world *world = world_with("orca", SHOP);
    footfall_id agents[3];
    for (int i = 0; i < 3; i++) {
        agents[i] = host_add(world, (footfall_vec2){0, i}, (footfall_vec2){20, i});
        assert_done(footfall_agent_set_group(world, agents[i], 7, &host_error));
    }
    for (int i = 0; i < 3; i++)
        assert_done(footfall_agent_set_errand(world, agents[i], "pay", &host_error));
    host_step(world, 15);
    ck_assert_uint_eq(use_of_desk(world).staying, 3);
    footfall_stop_use use;
    ck_assert_int_eq(footfall_agent_set_errand(world, agents[0], "desk", &host_error),
                     FOOTFALL_NOT_FOUND);
    ck_assert_int_eq(footfall_agent_set_errand(world, agents[0], NULL, &host_error),
                     FOOTFALL_BAD_ARGUMENT);
    ck_assert_int_eq(footfall_world_read_stop(world, "pay", &use, &host_error), FOOTFALL_NOT_FOUND);
    footfall_world_free(world);
}
END_TEST

START_TEST(only_the_agent_who_cannot_get_on_has_stalled) {
    footfall_world *world =
        host_world("orca", "POLYGON((0 0, 20 0, 20 4, 0 4, 0 0))", "LINESTRING(10 0, 10 4)");
    host_add(world, (footfall_vec2){8, 2}, (footfall_vec2){19, 2});
    host_add(world, (footfall_vec2){1, 2}, (footfall_vec2){4, 2});
    host_step(world, 45);
    double seconds[2];
    ck_assert_uint_eq(footfall_read_stalls(world, seconds, 2), 2);
    ck_assert(seconds[0] > 35 && seconds[0] < 45 && seconds[1] == 0);
    footfall_world_free(world);
}
END_TEST

// They come from behind the counter, so they reach their places facing away from it.
START_TEST(those_in_a_line_face_its_head) {
    footfall_world *world = world_with(
        _i ? "lifelike" : "orca", "[stop desk]\narea = POINT(10 0)\nwait = 100\nservers = 1\n"
                                  "line = LINESTRING(11.2 0, 20 0)\n[errand pay]\nvia = desk\n");
    for (int i = 0; i < 4; i++) {
        footfall_id agent = host_add(world, (footfall_vec2){5 - 4.0 * i, 2}, (footfall_vec2){0, 9});
        assert_done(footfall_agent_set_errand(world, agent, "pay", &host_error));
    }
    host_step(world, 40);
    footfall_vec2 facings[4];
    ck_assert_uint_eq(footfall_read_facings(world, facings, 4), 4);
    for (int i = 0; i < 4; i++)
        ck_assert_double_lt(facings[i].x, -0.9);
    footfall_world_free(world);
}
END_TEST

Suite *embed_errands_suite(void) {
    Suite *suite = SUITE_OF("embed_errands", a_group_is_served_together,
                            only_the_agent_who_cannot_get_on_has_stalled);
    suite_add_loop(suite, "embed_errands", agents_queue_and_one_who_is_taken_out_frees_their_place,
                   2);
    suite_add_loop(suite, "embed_errands", those_in_a_line_face_its_head, 2);
    return suite;
}
