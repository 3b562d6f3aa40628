#include "core/memory.h"
#include "learn/methods/cedrl/noise.h"
#include "tests/support/support.h"

START_TEST(whims_are_standard_normal_and_smooth) {
    enum { PEOPLE = 4000 };
    double sum = 0, squares = 0, next = 0, later = 0, other_action = 0;
    for (uint64_t i = 0; i < PEOPLE; i++) {
        Whims whims = {.stream = random_stream(1, "test", i)};
        int64_t tick = (int64_t)i - PEOPLE / 2;
        double now = whim_at(&whims, 0, tick, 2);
        sum += now;
        squares += now * now;
        next += now * whim_at(&whims, 0, tick + 5, 2);
        later += now * whim_at(&whims, 0, tick + 100, 2);
        other_action += now * whim_at(&whims, 1, tick, 2);
    }
    ck_assert_double_eq_tol(sum / PEOPLE, 0, 0.06);
    ck_assert_double_eq_tol(squares / PEOPLE, 1, 0.08);
    ck_assert_double_gt(next / squares, 0.97);
    ck_assert_double_eq_tol(later / squares, 0, 0.06);
    ck_assert_double_eq_tol(other_action / squares, 0, 0.06);
}
END_TEST

START_TEST(companions_and_stated_groups_share_their_whims) {
    const struct {
        Journey journey;
        size_t like; // the first who has the same whims
    } people[] = {
        {{.start = {0, 0}, .goal = {10, 0}}, 0},
        {{.start = {0, 1.5}, .goal = {10, 1.5}}, 0},
        {{.start = {0, 3}, .goal = {10, 3}}, 2},  // near only to one who has borrowed
        {{.start = {1, 0}, .goal = {-10, 0}}, 3}, // bound elsewhere
        {{.start = {0, -1}, .goal = {10, -1}, .group = GROUP_ALONE}, 4},
        {{.start = {-1, 0}, .goal = {9, 0}, .group = GROUP_FIRST}, 5},
        {{.start = {30, 0}, .goal = {0, 9}, .group = GROUP_FIRST}, 5},
    };
    Error error;
    Scene scene;
    Roadmap *roadmap = NULL;
    World world;
    Model model = {.motion = {.max_speed = 2, .decision_ticks = 5, .radius = 0.1},
                   .memory_size = sizeof(CedrlMemory)};
    assert_ok(scene_create(NULL, NULL, &scene, &error) &&
                  roadmap_create(&scene, ROUTE_CLEARANCE, &roadmap, &error) &&
                  world_create(&world, 1, &error),
              error);
    world_reset(&world, (Stage){.scene = &scene, .roadmap = roadmap, .hidden = NO_BODY}, 0, 1);
    for (size_t i = 0; i < COUNT_OF(people); i++)
        assert_ok(world_add(&world, &model, &people[i].journey, &error), error);
    assert_ok(world_gather(&world, &error), error);
    double whims[COUNT_OF(people)];
    for (uint32_t i = 0; i < COUNT_OF(people); i++) {
        whims_choose(&world, i);
        whims[i] = whim_at(&((CedrlMemory *)world.agents[i].memory)->whims, 0, 40, 3);
        size_t first = 0;
        while (whims[first] != whims[i])
            first++;
        ck_assert_uint_eq(first, people[i].like);
    }
    world_free(&world);
    roadmap_free(roadmap);
    scene_free(&scene);
}
END_TEST

enum { GOING, TURNING };

// As a share of its whim, for an agent that heads along x.
static double felt(CedrlNoise noise, Agent agent, bool accompanied, size_t action, double sign) {
    CedrlMemory memory = {.whims = {random_stream(1, "test", 0), .shared = accompanied}};
    agent.memory = (unsigned char *)&memory;
    agent.facing = (Vec2){1, 0};
    noise.period = 4;
    int64_t tick = 0;
    while (sign * whim_at(&memory.whims, action, tick, noise.period) < 0.1)
        tick++;
    return cedrl_noise_draw(&noise, &agent, action, tick) /
           whim_at(&memory.whims, action, tick, noise.period);
}

START_TEST(noise_grows_with_what_company_does_not_explain) {
    CedrlNoise noise = {.power = 2, .company_share = 0.285};
    Agent agent = {.journey.w_comp = 0.57};
    ck_assert_double_eq_tol(felt(noise, agent, false, GOING, 1), 1, 1e-9);
    ck_assert_double_eq_tol(felt(noise, agent, true, GOING, 1), 0.25, 1e-9);
    agent.journey.w_comp = 0.2;
    ck_assert_double_eq(felt(noise, agent, true, TURNING, 1), 0);
    ck_assert_double_eq_tol(felt((CedrlNoise){0}, (Agent){0}, true, TURNING, 1), 1, 1e-9);
}
END_TEST

START_TEST(noise_neither_turns_an_agent_round_nor_makes_it_run) {
    CedrlNoise noise = {.homing_range = 6, .hurry_limit = 1.2};
    Agent near = {.route = {.waypoint = {3, 0}, .length = 3}, .wanted = {0.9, 0}};
    Agent away = {.route = {.waypoint = {-1, 9}, .length = 9}, .wanted = {1.3, 0}};
    ck_assert_double_eq_tol(felt(noise, near, false, TURNING, 1), 0.5, 1e-9);
    ck_assert_double_eq(felt(noise, away, false, TURNING, 1), 0);
    ck_assert_double_eq_tol(felt(noise, near, false, GOING, 1), 0.25, 1e-9);
    ck_assert_double_eq(felt(noise, away, false, GOING, 1), 0);
    ck_assert_double_eq_tol(felt(noise, away, false, GOING, -1), 1, 1e-9);
}
END_TEST

START_TEST(one_who_stands_too_long_is_urged_on_until_it_gains_a_metre) {
    CedrlNoise noise = {.power = 1, .patience = 30};
    CedrlMemory memory = {0};
    Agent agent = {.route.length = 5, .memory = (unsigned char *)&memory};
    patience_renew(&agent, 100);
    ck_assert_double_eq(cedrl_noise_draw(&noise, &agent, GOING, 100 + 29 * 25), 0);
    ck_assert_double_eq_tol(cedrl_noise_draw(&noise, &agent, GOING, 100 + 40 * 25), 2, 1e-9);
    agent.route.length = 3.9;
    ck_assert_double_eq(cedrl_noise_draw(&noise, &agent, GOING, 100 + 41 * 25), 0);
}
END_TEST

Suite *whims_suite(void) {
    return SUITE_OF("whims", whims_are_standard_normal_and_smooth,
                    companions_and_stated_groups_share_their_whims,
                    noise_grows_with_what_company_does_not_explain,
                    noise_neither_turns_an_agent_round_nor_makes_it_run,
                    one_who_stands_too_long_is_urged_on_until_it_gains_a_metre);
}
