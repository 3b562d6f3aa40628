// What a scenario file can say about who comes when, and with what in mind.
#include "core/memory.h"
#include "env/scenario/entrances.h"
#include "env/scenario/scenario_file.h"
#include "tests/support/support.h"

#include <stdio.h>

// Eleven lines, after which further keys belong to the source.
#define PLACE                                                                                      \
    "[goal east]\narea = POINT(20 0)\n[goal west]\narea = POINT(-20 0)\n"                          \
    "[stop kiosk]\narea = POINT(10 1)\nwait = 4\n[stop arch]\narea = POINT(10 30)\n"               \
    "[source]\narea = LINESTRING(0 -5, 0 5)\n"

static Error error;
static Scenario scenario;
static Entrances *entrances;

static void begin(const char *text) {
    assert_ok(scenario_parse("test", text, strlen(text), &scenario, &error), error);
    assert_ok(entrances_create(&scenario, 1, &entrances, &error), error);
}

static void end(void) {
    entrances_free(entrances);
    scenario_free(&scenario);
}

START_TEST(distributions_have_their_mean_deviation_and_bounds) {
    const struct {
        const char *text;
        double mean, deviation, most;
    } cases[] = {{"3", 3, 0, 3},
                 {"2 to 8", 5, sqrt(3), 8},
                 {"normal(12, 2)", 12, 2, 30},
                 {"normal(0, 1) within 0 to 10", sqrt(2 / M_PI), sqrt(1 - 2 / M_PI), 10},
                 {"lognormal(3, 2)", 3, 2, 1000},
                 {"exponential(4)", 4, 4, 1000},
                 {"quantiles(0, 1, 5)", 1.75, sqrt(16.0 / 3 - 1.75 * 1.75), 5},
                 {"1: 3, 5: 1", 2, sqrt(3), 5}};
    enum { DRAWS = 4000 };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Variate variate;
        assert_ok(variate_parse(cases[i].text, (Range){0, 1000}, &variate, &error), error);
        double sum = 0, squares = 0, last = 0;
        bool rises = true;
        for (int k = 0; k < DRAWS; k++) {
            double value = variate_at(&variate, (k + 0.5) / DRAWS);
            rises &= value >= last;
            last = value;
            sum += value / DRAWS;
            squares += value * value / DRAWS;
        }
        ck_assert(rises && last <= cases[i].most);
        ck_assert_double_eq_tol(sum, cases[i].mean, 0.01);
        ck_assert_double_eq_tol(sqrt(fabs(squares - sum * sum)), cases[i].deviation, 0.02);
    }
}
END_TEST

START_TEST(a_mistake_gets_its_line_cause_and_remedy) {
    const char *cases[][2] = {
        {"rate = 1", "test:10: this source has no 'goals'"},
        {"via = kiosk: 0.5\nrate = 1", "test:10: this source has no 'goals'"},
        {"goals = east: x", "test:12: 'east:' needs a number"},
        {"via = kiosc", "test:12: no stop is named 'kiosc'"},
        {"via = kiosk |", "test:12: a stop's name is missing"},
        {"via = kiosk: 0.7 | arch: 0.6", "test:12: the chances of a step come to 1.3"},
        {"via = kiosk: 0.7 | arch", "give each a chance, or none"},
        {"delay = normal(5)", "test:12: delay is 'normal(5)'; write normal(MEAN, DEVIATION)"},
        {"delay = normal(-50, 1)", "hardly ever falls within 0 to"},
        {"delay = quantiles(3, 2)", "rising numbers"},
        {"delay = 5 s", "drop or correct the 's'"},
        {"delay = 1e9", "keep it within 0 to 86400"},
        {"delay = 1\nrate = 1 from 9, 2 from 3", "test:13: rate is"},
        {"delay = 1\nrate = 1, 0 from 60\nrepeat = 30", "test:14: repeat is '30'; give a number"},
        {"delay = 1\ncount = 9\nburst = 3", "test:14: 'burst' means nothing without 'rate'"},
        {"delay = 1\ncount = 9\ngroup_size = 1.5: 1", "give whole numbers"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[1024];
        snprintf(text, sizeof text, PLACE "%s", cases[i][0]);
        ck_assert(!scenario_parse("test", text, strlen(text), &scenario, &error));
        assert_contains(error.message, cases[i][1]);
        scenario_free(&scenario);
    }
}
END_TEST

START_TEST(goals_and_stops_are_picked_by_weight_and_chance) {
    begin(PLACE "goals = east: 3, west\nvia = kiosk: 0.4, arch: 0.5\ndetour = 30\ncount = 2000");
    int east = 0, calls[2] = {0};
    while (entrances_next_tick(entrances) < INT64_MAX) {
        Entrance entrance = entrances_take(entrances);
        east += entrance.journey.goal.x > 0;
        for (size_t i = 0; i < entrance.leg_count; i++)
            calls[entrance.calls[i].stop]++;
    }
    ck_assert_double_eq_tol(east, 1500, 70);
    ck_assert_double_eq_tol(calls[0], 800, 70);
    ck_assert_int_eq(calls[1], 0); // too far out of anyone's way
    end();
}
END_TEST

START_TEST(rates_step_and_repeat) {
    begin(PLACE
          "goals = east\nrate = 0.5 from 10, 2 from 20, 0 from 30\nrepeat = 50\nuntil = 5000");
    int by_ten_seconds[5] = {0};
    while (entrances_next_tick(entrances) < INT64_MAX)
        by_ten_seconds[(entrances_take(entrances).journey.start_tick - 1) / 250 % 5]++;
    ck_assert_int_le(by_ten_seconds[0] + by_ten_seconds[3] + by_ten_seconds[4], 1);
    ck_assert_double_eq_tol(by_ten_seconds[1], 500, 70);
    ck_assert_double_eq_tol(by_ten_seconds[2], 2000, 140);
    end();
}
END_TEST

START_TEST(bursts_bunch_people_and_keep_the_mean_rate) {
    begin(PLACE "goals = east\nrate = 0.2\nburst = 10\nburst_seconds = 2\nuntil = 20000");
    int people = 0, close_behind = 0, out_of_order = 0;
    for (int64_t last = 0; entrances_next_tick(entrances) < INT64_MAX; people++) {
        int64_t tick = entrances_take(entrances).journey.start_tick;
        close_behind += tick - last < 25;
        out_of_order += tick < last;
        last = tick;
    }
    ck_assert_double_eq_tol(people, 4000, 600);
    ck_assert(close_behind > 0.85 * people && out_of_order == 0);
    end();
}
END_TEST

static const json_t *simulate(const char *text, const char *options) {
    write_text("a.scenario", text);
    return parse_json(
        shell_ok("footfall simulate a.scenario --model orca --name a --json %s", options));
}

START_TEST(a_warm_up_leaves_the_place_in_use_and_visitors_scale_it) {
    const char *text = PLACE "goals = east\nrate = 1\n[scene]\nwarm_up = 30\nseconds = 20";
    double agents = member(simulate(text, ""), "agents");
    ck_assert_double_gt(query_number("SELECT count(*) FROM points WHERE t = 0 AND x > 2"), 6);
    ck_assert_double_eq(query_number("SELECT min(t) FROM points"), 0);
    ck_assert_double_eq(query_number("SELECT max(person + 0) FROM trajectories"), agents);
    ck_assert_double_gt(member(simulate(text, "--visitors 3"), "agents"), 2 * agents);
}
END_TEST

START_TEST(waiting_on_purpose_tries_nobodys_patience) {
    const json_t *run = simulate(PLACE "delay = 30\ncount = 3\n[scene]\npatience = 5", "");
    ck_assert_double_eq(member(run, "arrived"), 3);
    ck_assert_double_eq_tol(query_number("SELECT min(duration) FROM trajectories"), 30, 0.1);
    ck_assert_double_lt(query_number("SELECT max(length) FROM trajectories"), 0.01);
}
END_TEST

START_TEST(a_zone_slows_any_model) {
    write_text("a.scenario",
               "[goal g]\narea = POINT(30 0)\n[source]\narea = POINT(0 0)\n"
               "goals = g\ncount = 1\npopulation = p\n[population p]\nspeed = 1.2\n"
               "[zone]\narea = POLYGON((10 -9, 20 -9, 20 9, 10 9, 10 -9))\nspeed = 0.5");
    const char *models[] = {"orca", "natural"};
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        shell_ok("footfall simulate a.scenario --model %s --w-comp 0 --name a", models[i]);
        ck_assert_double_eq_tol(
            query_number("SELECT 10 / (max(t) - min(t)) FROM points WHERE x BETWEEN 10 AND 20"),
            0.6, 0.05);
    }
}
END_TEST

START_TEST(people_wait_their_turn_at_one_spot) {
    const json_t *run = simulate("[scene]\nseconds = 5\n[goal g]\narea = POINT(50 0)\n[source]\n"
                                 "area = POINT(0 0)\ngoals = g\ncount = 20000",
                                 "");
    ck_assert_double_eq_tol(member(run, "agents"), 12, 3);
    ck_assert_double_eq(member(run, "agents") + member(run, "left_outside"), 20000);
    ck_assert_double_eq(member(run, "waited_to_enter"), member(run, "agents") - 1);
}
END_TEST

START_TEST(nobody_enters_overlapping_another) {
    const json_t *run = simulate("[scene]\nseconds = 0.1\n[goal g]\narea = POINT(50 0)\n[source]\n"
                                 "area = POLYGON((0 0, 9 0, 9 9, 0 9, 0 0))\ngoals = g\n"
                                 "count = 150\ngroup_size = 1 to 3",
                                 "");
    ck_assert_double_eq(member(run, "agents"), 150);
    ck_assert_double_ge(
        query_number("WITH s AS MATERIALIZED (SELECT * FROM points WHERE t = 0) "
                     "SELECT min((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)) "
                     "FROM s a, s b WHERE a.person < b.person"),
        0.499 * 0.499);
}
END_TEST

Suite *sources_suite(void) {
    return SUITE_OF("sources", distributions_have_their_mean_deviation_and_bounds,
                    a_mistake_gets_its_line_cause_and_remedy,
                    goals_and_stops_are_picked_by_weight_and_chance, rates_step_and_repeat,
                    bursts_bunch_people_and_keep_the_mean_rate,
                    a_warm_up_leaves_the_place_in_use_and_visitors_scale_it,
                    waiting_on_purpose_tries_nobodys_patience, a_zone_slows_any_model,
                    people_wait_their_turn_at_one_spot, nobody_enters_overlapping_another);
}
