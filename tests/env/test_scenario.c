#include "core/resource.h"
#include "env/models/orca_model.h"
#include "env/scenario/built_in.h"
#include "env/scenario/entrances.h"
#include "env/scenario/scenario_file.h"
#include "env/simulation/simulation.h"
#include "env/world.h"
#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>

// Five lines, after which further keys belong to the source.
#define LEAST "[goal east]\narea = POINT(20 0)\n[source]\narea = POINT(0 0)\ngoals = east\n"

static Error error;

static Scenario parse(const char *text) {
    Scenario scenario;
    assert_ok(scenario_parse("test", text, strlen(text), &scenario, &error), error);
    return scenario;
}

START_TEST(a_mistake_gets_its_line_and_cause) {
    const char *cases[][2] = {
        {"", "test:1: nobody enters"},
        {"rate = 1", "test:1: no section"},
        {LEAST, "test:3: this source sends nobody"},
        {LEAST "rat = 1", "test:6: unknown key 'rat'; did you mean 'rate'?"},
        {LEAST "rate = -1", "test:6: rate is '-1'"},
        {LEAST "rate =", "test:6: 'rate' has no value"},
        {LEAST "rate 1", "test:6: expected KEY = VALUE"},
        {LEAST "rate = 1\n\n  rate = 2", "test:8: 'rate' was set on line 6"},
        {LEAST "count = 1.5", "test:6: count is 1.5"},
        {LEAST "rate = 1\ngroup_size = 3 to 2", "test:7: group_size is"},
        {LEAST "rate = 1\nfrom = 5\nuntil = 4", "test:8: 'until' is not after"},
        {LEAST "rate = 1\npopulation = x", "test:7: no population is named 'x'"},
        {LEAST "rate = 1\n[goal east]", "test:7: line 1 has this heading"},
        {LEAST "rate = 1\n[goal west]", "test:7: this goal has no 'area'"},
        {LEAST "rate = 1\n[obstacel]", "test:7: unknown section 'obstacel'; did you mean"},
        {LEAST "rate = 1\n[scene", "test:7: a heading is"},
        {LEAST "rate = 1\n[scene]\nwalkable = POLYGON((0 0))", "test:8: walkable area: "},
        {LEAST "rate = 1\n[change]\nat = 1\nw_comp = 2", "test:9: w_comp is 2"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Scenario scenario;
        ck_assert(!scenario_parse("test", cases[i][0], strlen(cases[i][0]), &scenario, &error));
        assert_contains(error.message, cases[i][1]);
        scenario_free(&scenario);
    }
}
END_TEST

START_TEST(long_lines_comments_and_windows_endings_are_read) {
    static char text[20000] =
        "\xEF\xBB\xBF" LEAST "count = 1 # one\r\n; note\r\n[scene]\r\nwalkable = POLYGON((";
    for (int i = 0; i <= 500; i++) {
        Vec2 at = vec2_scale(vec2_from_angle(i % 500 * M_PI / 250), 30);
        sprintf(text + strlen(text), "%.5f %.5f%s", at.x, at.y, i < 500 ? "," : "\r\n  ))\r\n");
    }
    Scenario scenario = parse(text);
    Scene scene;
    assert_ok(scenario_scene_at(&scenario, 0, &scene, &error), error);
    ck_assert_uint_eq(scene.wall_count, 500);
    scene_free(&scene);
    scenario_free(&scenario);
}
END_TEST

START_TEST(a_damaged_file_is_read_or_refused_with_a_line) {
    const Resource *example = resource_find("datasets/scenarios/station.scenario");
    const char noise[] = "[]=#;:, \n\t()-.e9\xff";
    Random random = random_stream(1, "test", 0);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
        char *text = strdup(example->bytes);
        for (int i = 0; i <= trial % 3; i++)
            text[random_below(&random, example->size)] = noise[random_below(&random, sizeof noise)];
        Scenario scenario;
        if (!scenario_parse("test", text, strlen(text), &scenario, &error)) {
            ck_assert_int_gt(atoi(error.message + strlen("test:")), 0);
            refused++;
        }
        scenario_free(&scenario);
        free(text);
    }
    ck_assert(refused > 100 && refused < 300);
}
END_TEST

START_TEST(sources_keep_their_rate_and_parties_share_a_journey) {
    Scenario scenario = parse(LEAST "rate = 4\ngroup_size = 1 to 3\nfrom = 10\nuntil = 510\n"
                                    "population = slow\n[population slow]\nspeed = 0.5 to 0.9");
    Entrances *entrances = NULL;
    assert_ok(entrances_create(&scenario, 1, &entrances, &error), error);
    Journey previous = {.start_tick = 250};
    int people = 0, companions = 0;
    for (; entrances_next_tick(entrances) < INT64_MAX; people++) {
        Journey journey = entrances_take(entrances).journey;
        ck_assert(journey.start_tick >= previous.start_tick && journey.start_tick <= 510 * 25);
        ck_assert_double_eq_tol(vec2_length(journey.first_velocity), 0.7, 0.2001);
        if (journey.group >= GROUP_FIRST && journey.group == previous.group) {
            ck_assert(journey.preferred_speed == previous.preferred_speed);
            ck_assert_double_eq_tol(vec2_distance(journey.start, previous.start), 1, 0.5);
            companions++;
        }
        previous = journey;
    }
    ck_assert_double_eq_tol(people, 2000, 200);
    ck_assert_double_eq_tol(companions, 1000, 150);
    entrances_free(entrances);
    scenario_free(&scenario);
}
END_TEST

START_TEST(built_in_scenes_of_any_size_start_nobody_overlapping) {
    const size_t sizes[] = {1, 41, 63, 1000};
    for (size_t trial = 0; built_in_name(trial / 4); trial++) {
        Scenario scenario;
        assert_ok(built_in_create(built_in_name(trial / 4), sizes[trial % 4], 1, &scenario, &error),
                  error);
        double nearest = INFINITY, shortest = INFINITY;
        for (size_t i = 0; i < scenario.entrant_count; i++) {
            const Journey *journey = &scenario.entrants[i].journey;
            shortest = lesser(shortest, vec2_length(journey->first_velocity));
            for (size_t j = 0; j < i; j++)
                nearest = lesser(nearest,
                                 vec2_distance(journey->start, scenario.entrants[j].journey.start));
        }
        ck_assert(scenario.entrant_count == sizes[trial % 4] && nearest > 0.5 && shortest > 1);
        scenario_free(&scenario);
    }
}
END_TEST

static double planned_w_comp[4];
static int64_t planned_ticks[4];
static size_t plan_count;

static void note_plan(Model *model, World *world, uint32_t agent) {
    (void)model;
    planned_w_comp[plan_count % 4] = world->agents[agent].journey.w_comp;
    planned_ticks[plan_count++ % 4] = world->tick;
}

START_TEST(timed_changes_and_obstacles_reach_agents_on_their_way) {
    Scenario scenario =
        parse(LEAST "count = 1\n[change]\nat = 2\nw_comp = 0.9\n[obstacle]\nfrom = 3\n"
                    "shape = POLYGON((3.5 -2, 6 -2, 6 2, 3.5 2, 3.5 -2))\nuntil = 60");
    SimulationSettings settings = {.seed = 1, .threads = 1};
    assert_ok(orca_model_create(&settings.model, &error), error);
    settings.model->plan = note_plan;
    Recording recording;
    SimulationSummary summary;
    assert_ok(simulate_recording(&scenario, settings, &recording, &summary, &error), error);
    ck_assert(plan_count == 2 && planned_w_comp[1] == 0.9 && planned_ticks[1] == 50);
    const Track *track = &recording.tracks[0];
    const Box obstacle = {{3.5, -2}, {6, 2}};
    ck_assert(box_contains(obstacle, track->samples[75].at));
    for (size_t i = 76; i < track->count; i++)
        ck_assert(!box_contains(obstacle, track->samples[i].at));
    ck_assert_int_eq(track->outcome, OUTCOME_ARRIVED);
    recording_free(&recording);
    settings.model->destroy(settings.model);
    scenario_free(&scenario);
}
END_TEST

Suite *scenario_suite(void) {
    return SUITE_OF("scenario", a_mistake_gets_its_line_and_cause,
                    long_lines_comments_and_windows_endings_are_read,
                    a_damaged_file_is_read_or_refused_with_a_line,
                    sources_keep_their_rate_and_parties_share_a_journey,
                    built_in_scenes_of_any_size_start_nobody_overlapping,
                    timed_changes_and_obstacles_reach_agents_on_their_way);
}
