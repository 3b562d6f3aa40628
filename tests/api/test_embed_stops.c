// Stops, through the public header alone.
#include "include/footfall/footfall.h"
#include "tests/support/support.h"

#include <math.h>

static footfall_error error;
static footfall_world *world;
static footfall_id agent;

#define assert_done(call) ck_assert_msg((call) == FOOTFALL_OK, "%s", error.message)

// One agent, from the origin to (6, 0).
static void begin(const char *name) {
    footfall_model *model = NULL;
    footfall_agent_options options;
    footfall_agent_defaults(&options, sizeof options);
    options.goal = (footfall_vec2){6, 0};
    options.w_comp = 0;
    assert_done(footfall_model_load(name, &model, &error));
    assert_done(footfall_world_create(model, NULL, &world, &error));
    assert_done(footfall_agent_add(world, &options, &agent, &error));
    footfall_model_free(model);
}

static void expect_after(double seconds, footfall_state state, uint32_t stops_left,
                         footfall_vec2 near) {
    footfall_state now = -1;
    footfall_vec2 at = {NAN, NAN};
    uint32_t left = 0;
    assert_done(footfall_world_step(world, seconds, &error));
    footfall_read_states(world, &now, 1);
    footfall_read_stops_left(world, &left, 1);
    footfall_read_positions(world, &at, 1);
    ck_assert_int_eq(now, state);
    ck_assert_uint_eq(left, stops_left);
    ck_assert_double_lt(hypot(at.x - near.x, at.y - near.y), 1);
}

START_TEST(an_agent_waits_until_told_and_can_set_out_again_after_arriving) {
    const char *models[] = {"orca", "natural", "lifelike"};
    for (size_t i = 0; i < 3; i++) {
        begin(models[i]);
        const footfall_stop stops[] = {{{6, 0}, 0, 0}, {{6, 5}, FOOTFALL_UNTIL_TOLD, 0}};
        assert_done(footfall_agent_set_stops(world, agent, stops, 2, &error));
        expect_after(60, FOOTFALL_WAITING, 1, stops[1].position);
        assert_done(footfall_agent_move_on(world, agent, &error));
        expect_after(30, FOOTFALL_ARRIVED, 0, stops[0].position);
        assert_done(footfall_agent_set_stops(world, agent, &stops[1], 1, &error));
        expect_after(30, FOOTFALL_WAITING, 1, stops[1].position);
        footfall_world_free(world);
    }
}
END_TEST

START_TEST(bad_stops_are_refused_and_change_nothing) {
    begin("orca");
    const footfall_stop bad[] = {
        {{NAN, 0}, 1, 0}, {{1, 0}, -2, 0}, {{1, 0}, NAN, 0}, {{1, 0}, 1, -1}};
    for (size_t i = 0; i < 4; i++)
        ck_assert_int_eq(footfall_agent_set_stops(world, agent, &bad[i], 1, &error),
                         FOOTFALL_BAD_ARGUMENT);
    ck_assert_int_eq(footfall_agent_set_stops(world, agent, NULL, 1, &error),
                     FOOTFALL_BAD_ARGUMENT);
    ck_assert_int_eq(footfall_agent_set_stops(world, agent, bad, 65, &error),
                     FOOTFALL_BAD_ARGUMENT);
    ck_assert_int_eq(footfall_agent_move_on(world, agent + 1, &error), FOOTFALL_NOT_FOUND);
    expect_after(10, FOOTFALL_ARRIVED, 0, (footfall_vec2){6, 0});
    footfall_world_free(world);
}
END_TEST

Suite *embed_stops_suite(void) {
    return SUITE_OF("embed_stops", an_agent_waits_until_told_and_can_set_out_again_after_arriving,
                    bad_stops_are_refused_and_change_nothing);
}
