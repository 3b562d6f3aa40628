// How the shipped `lifelike` moves, tick by tick, as a game would see it.
#include "core/memory.h"
#include "env/world.h"
#include "learn/methods/lifelike/pedestrian.h"
#include "learn/policy_model.h"
#include "tests/support/support.h"

// Must stay where it was opened.
typedef struct {
    Scene scene;
    Roadmap *roadmap;
    Model *model;
    World world;
    Error error;
} Ground;

static void open_ground(Ground *ground, const char *walkable) {
    *ground = (Ground){0};
    const Resource *file = policy_shipped("lifelike");
    Policy policy = {0};
    Error *error = &ground->error;
    assert_ok(policy_decode(file->bytes, file->size, &policy, error) &&
                  policy_create_model(&policy, 1, &ground->model, error) &&
                  scene_create(walkable, NULL, &ground->scene, error) &&
                  roadmap_create(&ground->scene, ROUTE_CLEARANCE, &ground->roadmap, error) &&
                  world_create(&ground->world, 1, error),
              *error);
    policy_free(&policy);
    world_reset(&ground->world, (Stage){&ground->scene, ground->roadmap, .hidden = NO_BODY}, 0, 7);
}

static void close_ground(Ground *ground) {
    world_free(&ground->world);
    ground->model->destroy(ground->model);
    roadmap_free(ground->roadmap);
    scene_free(&ground->scene);
}

static void add(Ground *ground, Journey journey) {
    assert_ok(world_add(&ground->world, ground->model, &journey, &ground->error), ground->error);
}

static void step(Ground *ground) {
    if (!world_step(&ground->world, &ground->error))
        ck_abort_msg("%s", ground->error.message);
}

static double closest_pair(const World *world) {
    double closest = INFINITY;
    for (size_t i = 0; i < world->agent_count; i++)
        for (size_t k = 0; k < i; k++)
            closest = lesser(closest,
                             vec2_distance(world->agents[i].position, world->agents[k].position));
    return closest;
}

START_TEST(a_crowd_turns_at_a_human_rate_and_never_overlaps) {
    enum { SIDE = 9, PEOPLE = SIDE * SIDE };
    Ground ground;
    open_ground(&ground, NULL);
    Random random = random_stream((uint64_t)_i, "goals", 0);
    for (int i = 0; i < PEOPLE; i++) {
        int column = i % SIDE, row = i / SIDE;
        add(&ground, (Journey){.start = {column, row},
                               .w_comp = random_uniform(&random),
                               .goal = {random_between(&random, -20, 30),
                                        random_between(&random, -20, 30)}});
    }
    double sharpest = 0, closest = INFINITY;
    for (int tick = 0; tick < 12 * TICKS_PER_SECOND; tick++) {
        Vec2 facings[PEOPLE];
        for (int i = 0; i < PEOPLE; i++)
            facings[i] = ground.world.agents[i].facing;
        step(&ground);
        for (int i = 0; i < PEOPLE; i++)
            sharpest = greater(sharpest,
                               fabs(vec2_angle_between(facings[i], ground.world.agents[i].facing)));
        closest = lesser(closest, closest_pair(&ground.world));
    }
    ck_assert_double_lt(sharpest * TICKS_PER_SECOND, 4.1);
    ck_assert_double_gt(closest, 2 * ground.model->motion.radius - 1e-6);
    close_ground(&ground);
}
END_TEST

START_TEST(people_set_off_from_rest) {
    enum { PEOPLE = 40 };
    Ground ground;
    open_ground(&ground, NULL);
    for (int i = 0; i < PEOPLE; i++)
        add(&ground, (Journey){.start = {0, 10 * i}, .goal = {30, 10 * i}, .w_comp = 0.3});
    for (int tick = 0; tick < 3 * TICKS_PER_SECOND; tick++)
        step(&ground);
    int under_way = 0;
    for (int i = 0; i < PEOPLE; i++)
        under_way += ground.world.agents[i].position.x > 1.2;
    ck_assert_int_ge(under_way, PEOPLE - 2);
    close_ground(&ground);
}
END_TEST

START_TEST(a_walker_slows_before_a_stop_and_then_keeps_still) {
    Ground ground;
    open_ground(&ground, NULL);
    add(&ground, (Journey){.goal = {20, 0}, .first_velocity = {1.4, 0}, .preferred_speed = 1.4});
    const Leg stop = {{8, 0}, STOP_REACH, .wait = 30};
    assert_ok(world_state_itinerary(&ground.world, 0, &stop, 1, &ground.error), ground.error);
    const Agent *agent = &ground.world.agents[0];
    while (!itinerary_is_standing(&agent->itinerary) && ground.world.tick < 500)
        step(&ground);
    ck_assert_double_lt(vec2_length(agent->velocity), 1.15);
    double walked = 0, farthest = 0;
    for (int tick = 0; tick < 25 * TICKS_PER_SECOND; tick++) {
        step(&ground);
        walked += tick > 3 * TICKS_PER_SECOND ? vec2_length(agent->velocity) * TICK_SECONDS : 0;
        farthest = greater(farthest, vec2_distance(agent->position, stop.at));
    }
    ck_assert_double_lt(farthest, 0.6);
    ck_assert_double_lt(walked, 1.2);
    close_ground(&ground);
}
END_TEST

START_TEST(a_walker_steps_round_a_body_that_the_host_moves) {
    static const Puppet PUPPETS[] = {
        {{{6, 0}, {0, 0}}, 0.25}, {{{12, 0}, {-1, 0}}, 0.25}, {{{6, 0}, {0, 0}}, 1}};
    Puppet puppet = PUPPETS[_i];
    Ground ground;
    open_ground(&ground, NULL);
    add(&ground, (Journey){.goal = {20, 0}, .first_velocity = {1.3, 0}, .preferred_speed = 1.3});
    const Agent *agent = &ground.world.agents[0];
    double gap = INFINITY;
    for (int tick = 0; tick < 11 * TICKS_PER_SECOND; tick++) {
        world_place_puppets(&ground.world, &puppet, 1);
        step(&ground);
        puppet.body.position =
            vec2_add_scaled(puppet.body.position, puppet.body.velocity, TICK_SECONDS);
        gap = lesser(gap, vec2_distance(agent->position, puppet.body.position) - puppet.radius);
    }
    ck_assert_double_gt(gap, ground.model->motion.radius + 0.02);
    ck_assert_double_gt(agent->position.x, 11);
    close_ground(&ground);
}
END_TEST

static uint64_t party_of(const Ground *ground, uint32_t agent) {
    return pedestrian_of(&ground->world, agent)->party;
}

START_TEST(a_party_forms_whatever_the_order_of_its_people) {
    static const double PLACES[] = {0, 3.2, 0.8, 2.4, 1.6}; // m, abreast
    Ground ground;
    open_ground(&ground, NULL);
    for (size_t i = 0; i < COUNT_OF(PLACES); i++)
        add(&ground, (Journey){.start = {0, PLACES[i]},
                               .goal = {15, PLACES[i]},
                               .first_velocity = {1.1, 0},
                               .w_comp = 0.5});
    step(&ground);
    ck_assert_uint_ne(party_of(&ground, 0), NO_PARTY);
    for (uint32_t i = 1; i < COUNT_OF(PLACES); i++)
        ck_assert_uint_eq(party_of(&ground, i), party_of(&ground, 0));
    close_ground(&ground);
}
END_TEST

START_TEST(a_steady_stream_is_not_one_party) {
    enum { PEOPLE = 20, HEADWAY_TICKS = 10 };
    Ground ground;
    open_ground(&ground, NULL);
    for (int i = 0; i < PEOPLE; i++) {
        double y = 0.7 * (i % 2);
        add(&ground, (Journey){.start_tick = ground.world.tick,
                               .start = {0, y},
                               .goal = {15, y},
                               .first_velocity = {1.1, 0},
                               .w_comp = 0.5});
        for (int tick = 0; tick < HEADWAY_TICKS; tick++)
            step(&ground);
    }
    ck_assert_uint_ne(party_of(&ground, 0), NO_PARTY);
    for (uint32_t i = PEOPLE / 2; i < PEOPLE; i++)
        ck_assert_uint_ne(party_of(&ground, i), party_of(&ground, 0));
    close_ground(&ground);
}
END_TEST

START_TEST(two_crowds_get_through_one_narrow_passage) {
    enum { EACH = 20 };
    Ground ground;
    open_ground(&ground,
                "POLYGON((-9 -3, -1 -3, -1 -0.5, 1 -0.5, 1 -3, 9 -3, 9 3, 1 3, 1 0.5, -1 0.5, "
                "-1 3, -9 3, -9 -3))");
    for (int i = 0; i < 2 * EACH; i++) {
        int row = i / 2 / 5, column = i / 2 % 5, side = i % 2 ? 1 : -1;
        add(&ground, (Journey){.start = {side * (3 + row), column - 2},
                               .goal = {-8 * side, column - 2},
                               .preferred_speed = 1.3});
    }
    World *world = &ground.world;
    while (world->agent_count > 0 && world->tick < 150L * TICKS_PER_SECOND) {
        step(&ground);
        for (uint32_t i = (uint32_t)world->agent_count; i-- > 0;)
            if (vec2_distance(world->agents[i].position, world->agents[i].journey.goal) <
                ARRIVAL_RADIUS)
                world_remove(world, i);
    }
    ck_assert_uint_eq(world->agent_count, 0);
    close_ground(&ground);
}
END_TEST

Suite *lifelike_manners_suite(void) {
    Suite *suite = SUITE_OF("lifelike_manners", a_party_forms_whatever_the_order_of_its_people,
                            a_steady_stream_is_not_one_party, people_set_off_from_rest,
                            a_walker_slows_before_a_stop_and_then_keeps_still,
                            two_crowds_get_through_one_narrow_passage);
    suite_add_loop(suite, "lifelike_manners", a_crowd_turns_at_a_human_rate_and_never_overlaps, 2);
    suite_add_loop(suite, "lifelike_manners", a_walker_steps_round_a_body_that_the_host_moves, 3);
    return suite;
}
