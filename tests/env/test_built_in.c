#include "core/memory.h"
#include "env/models/orca_model.h"
#include "env/scenario/built_in.h"
#include "env/simulation/run.h"
#include "tests/support/support.h"

#include <string.h>

static Error error;

typedef struct {
    size_t people, obstacles, object_walls, unreachable;
    double apart, start_room, goal_room, way; // m, the least of each
    Box starts;
} Facts;

static Facts facts_of(const char *name, size_t agents, uint64_t seed) {
    Scenario scenario;
    Scene scene;
    Roadmap *roadmap = NULL;
    assert_ok(built_in_create(name, agents, seed, &scenario, &error) &&
                  scenario_scene_at(&scenario, 0, &scene, &error) &&
                  roadmap_create(&scene, ROUTE_CLEARANCE, &roadmap, &error),
              error);
    Facts facts = {scenario.entrant_count, 0, 0, 0, INFINITY, 9, 9, INFINITY, box_empty()};
    for (const char *at = scenario.obstacles; at && (at = strstr(at + 1, "POLYGON"));)
        facts.obstacles++;
    for (size_t i = 0; i < scene.wall_count; i++)
        facts.object_walls += scene.walls[i].of_object;
    for (size_t i = 0; i < facts.people; i++) {
        Vec2 start = scenario.entrants[i].journey.start, goal = scenario.entrants[i].journey.goal;
        facts.unreachable += scene_is_solid(&scene, start) || scene_is_solid(&scene, goal) ||
                             !roadmap_route(roadmap, start, goal).reachable;
        facts.start_room = scene_wall_distance(&scene, start, facts.start_room);
        facts.goal_room = scene_wall_distance(&scene, goal, facts.goal_room);
        facts.way = lesser(facts.way, vec2_distance(start, goal));
        facts.starts = box_including(facts.starts, start);
        for (size_t j = 0; j < i; j++)
            facts.apart =
                lesser(facts.apart, vec2_distance(start, scenario.entrants[j].journey.start));
    }
    roadmap_free(roadmap);
    scene_free(&scene);
    scenario_free(&scenario);
    return facts;
}

START_TEST(everyone_starts_free_and_can_reach_their_goal) {
    const size_t sizes[] = {0, 0, 0, 0, 1, 2, 7, 65, 126};
    for (size_t scene = 0; built_in_name(scene); scene++)
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            Facts facts = facts_of(built_in_name(scene), sizes[i], i);
            ck_assert_msg(facts.unreachable == 0 && facts.apart > 0.54 && facts.start_room > 0.3 &&
                              facts.goal_room > 0.3 && facts.way > ARRIVAL_RADIUS,
                          "%s with %zu people, seed %zu", built_in_name(scene), facts.people, i);
        }
}
END_TEST

START_TEST(the_seed_alone_decides_a_scene) {
    for (size_t scene = 0; built_in_name(scene); scene++) {
        const char *name = built_in_name(scene);
        double x = facts_of(name, 3, 1).starts.min.x;
        ck_assert(facts_of(name, 3, 1).starts.min.x == x && facts_of(name, 3, 2).starts.min.x != x);
    }
}
END_TEST

START_TEST(the_small_room_leaves_space_for_bipeds) {
    Box seen = box_empty(); // people by obstacles
    for (uint64_t seed = 0; seed < 100; seed++) {
        Facts facts = facts_of("procedural-small", 0, seed);
        ck_assert(facts.unreachable == 0 && facts.apart >= 1.2 && facts.goal_room > 0.999 &&
                  facts.way >= 4);
        seen = box_including(seen, (Vec2){(double)facts.people, (double)facts.obstacles});
    }
    ck_assert(seen.min.x == 3 && seen.max.x == 5 && seen.min.y == 0 && seen.max.y == 10);
}
END_TEST

START_TEST(the_rooms_hold_four_to_six_objects) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        size_t objects = facts_of("rooms", 0, seed).object_walls / 4;
        ck_assert(objects >= 4 && objects <= 6);
    }
}
END_TEST

START_TEST(a_bottleneck_packs_its_waiting_area_before_it_grows) {
    Facts full = facts_of("bottleneck-small", 64, 1), grown = facts_of("bottleneck-small", 81, 1);
    ck_assert_double_eq_tol(full.apart, 0.6, 1e-9);
    ck_assert_double_eq_tol(grown.apart, 0.6, 1e-9);
    ck_assert_double_eq_tol(full.starts.max.y, 2.1, 1e-9);
    ck_assert_double_eq_tol(grown.starts.max.y, 2.4, 1e-9);
    ck_assert_double_lt(facts_of("bottleneck", 324, 1).starts.max.y, 5);
}
END_TEST

// The quarry walks 10 m along x. One chaser comes to meet it, and one starts 5 m behind it.
static SimulationSummary chase(Model *model, Recording *recording) {
    Scenario scenario;
    SimulationSummary summary;
    assert_ok(built_in_create("pursuit", 3, 1, &scenario, &error), error);
    free(scenario.walkable);
    free(scenario.obstacles);
    scenario.walkable = scenario.obstacles = NULL;
    const Vec2 starts[] = {{0, 0}, {6, 3}, {-5, 0}};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        scenario.entrants[i].journey.start = starts[i];
    scenario.entrants[0].journey.goal = (Vec2){10, 0};
    assert_ok(simulate_recording(&scenario, (SimulationSettings){model, 1, .threads = 1}, recording,
                                 &summary, &error),
              error);
    scenario_free(&scenario);
    model->destroy(model);
    return summary;
}

START_TEST(chasers_follow_their_quarry_and_leave_with_it) {
    Model *model = NULL;
    Recording recording = {0};
    assert_ok(orca_model_create(&model, &error), error);
    SimulationSummary summary = chase(model, &recording);
    ck_assert(summary.chasers == 2 && summary.catches == 1 && summary.outrun == 1 &&
              summary.arrived == 2 && summary.cut_off == 0);
    const Track *tracks = recording.tracks;
    ck_assert(tracks[1].count == tracks[0].count && tracks[2].count == tracks[0].count);
    ck_assert(tracks[1].outcome == OUTCOME_ARRIVED && tracks[2].outcome == OUTCOME_NOT_ARRIVED);
    ck_assert_double_gt(tracks[1].samples[tracks[1].count - 1].at.x, 7);
    recording_free(&recording);
}
END_TEST

START_TEST(a_chase_that_nobody_wins_ends_after_thirty_seconds) {
    Model *model = NULL;
    Recording recording = {0};
    assert_ok(orca_model_create(&model, &error), error);
    model->motion.max_speed = 0.1;
    SimulationSummary summary = chase(model, &recording);
    ck_assert(summary.seconds == 30 && summary.arrived == 0 && summary.outrun == 2);
    recording_free(&recording);
}
END_TEST

START_TEST(simulate_reports_catches) {
    const json_t *report =
        parse_json(shell_ok("footfall simulate pursuit --model orca --name run --json"));
    ck_assert_int_eq(json_integer_value(json_object_get(report, "chasers")), 2);
    ck_assert_int_eq(json_integer_value(json_object_get(report, "catches")) + 1,
                     json_integer_value(json_object_get(report, "arrived")));
}
END_TEST

Suite *built_in_suite(void) {
    return SUITE_OF("built_in", everyone_starts_free_and_can_reach_their_goal,
                    the_seed_alone_decides_a_scene, the_small_room_leaves_space_for_bipeds,
                    the_rooms_hold_four_to_six_objects,
                    a_bottleneck_packs_its_waiting_area_before_it_grows,
                    chasers_follow_their_quarry_and_leave_with_it,
                    a_chase_that_nobody_wins_ends_after_thirty_seconds, simulate_reports_catches);
}
