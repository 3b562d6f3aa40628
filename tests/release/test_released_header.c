// A host that was compiled against the header of release 0.1.0, and calls all that it declares.
#include "tests/release/0.1.0/footfall/footfall.h"
#include "tests/support/support.h"

#include <math.h>
#include <sys/stat.h>

static footfall_error error;
#define assert_done(call) ck_assert_msg((call) == FOOTFALL_OK, "%s", error.message)

static footfall_world *open_world(footfall_model *model) {
    footfall_world_options options;
    footfall_world_defaults(&options, sizeof options);
    ck_assert(options.seed == 1 && options.threads == 1 && !options.walkable);
    options.obstacles = "POLYGON ((4 -1, 5 -1, 5 1, 4 1, 4 -1))";
    footfall_world *world = NULL;
    assert_done(footfall_world_create(model, &options, &world, &error));
    footfall_model_free(model);
    return world;
}

static footfall_id add_agent(footfall_world *world, double y) {
    footfall_agent_options options;
    footfall_agent_defaults(&options, sizeof options);
    ck_assert(options.w_comp == 0.3 && options.starting_speed == 1.33 &&
              options.arrival_radius == 0.5 && options.group == FOOTFALL_GROUP_UNSTATED);
    options.position = (footfall_vec2){0, y};
    options.goal = (footfall_vec2){10, y};
    footfall_id agent = 0;
    assert_done(footfall_agent_add(world, &options, &agent, &error));
    return agent;
}

static void pass_a_body(footfall_world *world) {
    footfall_body_options options;
    footfall_body_defaults(&options, sizeof options);
    ck_assert(options.radius == 0.25);
    options.position = (footfall_vec2){2, 3};
    footfall_id body = 0;
    assert_done(footfall_body_add(world, &options, &body, &error));
    assert_done(
        footfall_body_move(world, body, (footfall_vec2){2, 2}, (footfall_vec2){0, -1}, &error));
    assert_done(footfall_world_step(world, 1, &error));
    assert_done(footfall_body_remove(world, body, &error));
}

START_TEST(an_agent_is_steered_to_its_goal) {
    ck_assert(*footfall_version());
    footfall_model *model = NULL;
    assert_done(footfall_model_load("natural", &model, &error));
    footfall_world *world = open_world(model);
    footfall_id leaver = add_agent(world, 5), agent = add_agent(world, 0), read = 0;
    assert_done(footfall_agent_remove(world, leaver, &error));
    assert_done(footfall_agent_set_goal(world, agent, (footfall_vec2){12, 0}, &error));
    assert_done(footfall_agent_set_w_comp(world, agent, 0.1, &error));
    assert_done(footfall_agent_set_speed(world, agent, 1.2, &error));
    assert_done(footfall_agent_set_group(world, agent, FOOTFALL_GROUP_ALONE, &error));
    assert_done(footfall_agent_set_trait(world, agent, "personal_space", 0.5, &error));
    pass_a_body(world);

    size_t row = 1;
    footfall_vec2 position, velocity, facing;
    footfall_state state = FOOTFALL_NO_ROUTE;
    assert_done(footfall_agent_row(world, agent, &row, &error));
    ck_assert(footfall_agent_count(world) == 1 && row == 0);
    ck_assert(footfall_read_ids(world, &read, 1) == 1 && read == agent);
    ck_assert(footfall_read_velocities(world, &velocity, 1) == 1 && velocity.x > 0);
    ck_assert(footfall_read_facings(world, &facing, 1) == 1 && facing.x > 0);
    ck_assert(footfall_read_states(world, &state, 1) == 1 && state == FOOTFALL_WALKING);

    assert_done(footfall_world_set_geometry(world, NULL, NULL, &error));
    assert_done(footfall_world_step(world, 30, &error));
    ck_assert(footfall_read_states(world, &state, 1) == 1 && state == FOOTFALL_ARRIVED);
    ck_assert(footfall_read_positions(world, &position, 1) == 1);
    ck_assert_double_lt(hypot(position.x - 12, position.y), 1);
    footfall_world_free(world);
}
END_TEST

START_TEST(its_policy_bytes_load_and_its_error_codes_hold) {
    const char *path = source_path("tests/release/0.1.0/policies/small-cedrl.policy");
    struct stat file;
    ck_assert(stat(path, &file) == 0);
    footfall_model *model = NULL;
    ck_assert(footfall_model_load("nobody", &model, &error) == FOOTFALL_NOT_FOUND);
    ck_assert(footfall_model_load_bytes("no", 2, &model, &error) == FOOTFALL_BAD_MODEL);
    assert_done(footfall_model_load_bytes(read_text(path), (size_t)file.st_size, &model, &error));
    footfall_world *world = open_world(model);
    add_agent(world, 0);
    assert_done(footfall_world_step(world, 1, &error));
    ck_assert(footfall_world_step(world, -1, &error) == FOOTFALL_BAD_ARGUMENT);
    ck_assert(footfall_world_set_geometry(world, "POLYGON (", NULL, &error) ==
              FOOTFALL_BAD_GEOMETRY);
    footfall_world_free(world);
}
END_TEST

Suite *released_header_suite(void) {
    return SUITE_OF("released_header", an_agent_is_steered_to_its_goal,
                    its_policy_bytes_load_and_its_error_codes_hold);
}
