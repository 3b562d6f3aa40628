// Sources that list ways, and even draws.
#include "core/memory.h"
#include "core/moments.h"
#include "env/scenario/entrances.h"
#include "env/scenario/even_draws.h"
#include "env/scenario/scenario_file.h"
#include "tests/support/support.h"

#include <stdio.h>

// Twelve lines, after which further keys belong to the source.
#define PLACE_AT(rate)                                                                             \
    "[goal east]\narea = LINESTRING(20 -5, 20 5)\n[goal north]\narea = LINESTRING(5 10, 15 10)\n"  \
    "[stop kiosk]\narea = POINT(10 -2)\nwait = 2 to 8\n[scene]\ndraws = even\n"                    \
    "[source]\narea = LINESTRING(0 -5, 0 5)\nrate = " rate "\n"
#define PLACE PLACE_AT("1")

static Error error;
static Scenario scenario;
static Entrances *entrances;

static void begin(const char *text, uint64_t seed) {
    assert_ok(scenario_parse("test", text, strlen(text), &scenario, &error), error);
    assert_ok(entrances_create(&scenario, seed, &entrances, &error), error);
}

static void end(void) {
    entrances_free(entrances);
    scenario_free(&scenario);
}

START_TEST(people_follow_the_ribbon_with_its_spreads) {
    // So few that nobody chooses another lane to keep out of someone's way.
    begin(PLACE_AT("0.01") "ways = east along (0 1 1, 10 4 0.2, 20 -1 0.5) keep 0.8", 1);
    Moments first = {0}, middle = {0}, last = {0};
    double products = 0;
    for (int i = 0; i < 500; i++) {
        Entrance entrance = entrances_take(entrances);
        ck_assert_double_eq_tol(entrance.journey.start.x, 0, 0.11);
        moments_add(&first, entrance.journey.start.y);
        moments_add(&middle, entrance.legs[entrance.leg_count / 2].at.y);
        moments_add(&last, entrance.journey.goal.y);
        products += (entrance.journey.start.y - 1) * entrance.journey.goal.y / 500;
    }
    ck_assert_double_eq_tol(first.mean, 1, 0.1);
    ck_assert_double_eq_tol(middle.mean, 4, 0.15);
    ck_assert_double_eq_tol(moments_deviation(first), 1, 0.1);
    ck_assert_double_lt(moments_deviation(middle), 0.25);
    ck_assert_double_eq_tol(moments_deviation(last), 0.5, 0.1);
    ck_assert_double_gt(products / moments_deviation(first) / moments_deviation(last), 0.3);
    end();
}
END_TEST

// Independent draws would miss each of these bounds in most runs.
START_TEST(even_draws_keep_the_shares_in_a_short_run) {
    begin(PLACE "ways = east: 3 along (0 0 1, 20 0 1) via (kiosk: 0.2)\n"
                "  north: 1 along (0 3 1, 10 10 1) pace 0.5",
          (uint64_t)_i);
    double north = 0, stops = 0, waited = 0, latest = 0;
    for (int i = 0; i < 200; i++) {
        Entrance entrance = entrances_take(entrances);
        north += entrance.goal == 1;
        ck_assert((entrance.journey.preferred_speed < 1) == (entrance.goal == 1));
        for (size_t k = 0; k < entrance.leg_count; k++) {
            stops += entrance.legs[k].wait > 0;
            waited += entrance.legs[k].wait;
        }
        latest = (double)entrance.journey.start_tick / 25;
    }
    ck_assert_double_eq_tol(north, 50, 3.5);
    ck_assert_double_eq_tol(stops, 30, 1.5);
    ck_assert_double_eq_tol(waited / stops, 5, 0.2);
    ck_assert(latest > 192 && latest <= 200.04);
    end();
}
END_TEST

START_TEST(even_gaps_are_as_uneven_as_chance_at_close_range) {
    Random random = random_stream(1, "gaps", 0);
    EvenGaps gaps = {0};
    Moments seen = {0};
    for (int i = 0; i < 8000; i++)
        moments_add(&seen, even_gap(&gaps, &random));
    ck_assert_double_eq_tol(seen.mean, 1, 0.001);
    ck_assert_double_eq_tol(moments_deviation(seen), sqrt(7.0 / 9), 0.03); // 1 by pure chance
}
END_TEST

START_TEST(companions_keep_their_spacing_and_pace) {
    begin(PLACE "group_size = 2\npopulation = p\nways = east along (0 0 1, 20 0 1) via (kiosk)\n"
                "[population p]\nspeed = 1\nparty_pace = 0.8\nspacing = 0.9\nwander = 0.5\n"
                "unsteadiness = 0.2\n",
          (uint64_t)_i);
    Entrance one = entrances_take(entrances), other = entrances_take(entrances);
    ck_assert_double_eq_tol(one.journey.preferred_speed, 0.8, 1e-9);
    ck_assert_uint_eq(one.leg_count, other.leg_count);
    for (size_t k = 0; k < one.leg_count; k++) {
        ck_assert_double_eq_tol(vec2_distance(one.legs[k].at, other.legs[k].at), 0.9, 1e-6);
        ck_assert(one.legs[k].wait == other.legs[k].wait);
        // On a bend the outer one walks faster, so that both take about as long.
        if (k > 0)
            ck_assert_double_eq_tol(
                vec2_distance(one.legs[k - 1].at, one.legs[k].at) / one.legs[k].pace,
                vec2_distance(other.legs[k - 1].at, other.legs[k].at) / other.legs[k].pace, 0.6);
    }
    end();
}
END_TEST

START_TEST(a_stop_draws_company_and_three_stand_in_a_ring) {
    begin(PLACE "group_size = 1: 1, 3: 1\nways = east along (0 0 1, 20 0 1) via (bench: 0.0473)\n"
                "[stop bench]\narea = POINT(10 1)\nwait = 5\ncompany = 3\n",
          1);
    double people[4] = {0}, stopped[4] = {0};
    Vec2 spots[3] = {0};
    for (int i = 0; i < 1600; i++) {
        Entrance entrance = entrances_take(entrances);
        people[entrance.party_size]++;
        for (const Leg *leg = entrance.legs; leg < entrance.legs + entrance.leg_count; leg++)
            if (leg->wait > 0) {
                stopped[entrance.party_size]++;
                spots[entrance.rank] = leg->at;
                if (entrance.rank == 2)
                    ck_assert_double_eq_tol(vec2_distance(spots[0], spots[2]),
                                            vec2_distance(spots[0], spots[1]), 1e-6);
            }
    }
    ck_assert_double_eq_tol(stopped[1] / people[1], 0.0473, 0.03);
    ck_assert_double_eq_tol(stopped[3] / people[3], 9 * 0.0473, 0.03);
    end();
}
END_TEST

START_TEST(no_point_of_a_lane_is_in_or_at_a_new_obstacle) {
    begin(PLACE "ways = east along (0 0 0.3, 20 0 0.3)\n"
                "[obstacle]\nshape = POLYGON((7 -3, 13 -3, 13 3, 7 3, 7 -3))",
          (uint64_t)_i);
    Entrance entrance = entrances_take(entrances);
    ck_assert_uint_gt(entrance.leg_count, 3);
    for (size_t k = 0; k < entrance.leg_count; k++)
        ck_assert(fabs(entrance.legs[k].at.x - 10) > 3 && fabs(entrance.legs[k].at.y) < 1);
    end();
}
END_TEST

START_TEST(a_mistake_in_a_way_gets_its_line_and_remedy) {
    const char *cases[][2] = {
        {"ways = west along (0 0 1, 1 1 1)", "no goal is named 'west'"},
        {"ways = east: 2", "expected 2 to 16 points"},
        {"ways = east along (0 0 1)", "expected 2 to 16 points"},
        {"ways = east along (0 0, 1 1)", "X Y SPREAD"},
        {"ways = east along (0 0 1, 1 1 -1)", "X Y SPREAD"},
        {"ways = east along (0 0 1, 1 1 1) keep 2", "'keep' needs a number from -1 to 1"},
        {"ways = east along (0 0 1, 1 1 1) pace fast", "'pace' needs a number"},
        {"ways = east along (0 0 1, 1 1 1) via (kiosk: 2)", "chances up to 1"},
        {"ways = east along (0 0 1, 1 1 1) via (bench)", "no stop is named 'bench'"},
        {"ways = east along (0 0 1, 1 1 1) via (kiosk", "via (kiosk: 0.2, bench)"},
        {"ways = east along (0 0 1, 1 1 1) north", "way 2, 'north'"},
        {"ways = east: 0 along (0 0 1, 1 1 1)", "no way has any weight"},
        {"ways = east along (0 0 1, 1 1 1)\ngoals = east", "drop 'goals' or 'ways'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[1024];
        snprintf(text, sizeof text, PLACE "%s", cases[i][0]);
        ck_assert_msg(!scenario_parse("test", text, strlen(text), &scenario, &error), "%s", text);
        assert_contains(error.message, "test:13");
        assert_contains(error.message, cases[i][1]);
        scenario_free(&scenario);
    }
}
END_TEST

Suite *ways_suite(void) {
    Suite *suite = SUITE_OF("ways", people_follow_the_ribbon_with_its_spreads,
                            even_gaps_are_as_uneven_as_chance_at_close_range,
                            a_stop_draws_company_and_three_stand_in_a_ring,
                            a_mistake_in_a_way_gets_its_line_and_remedy);
    suite_add_loop(suite, "ways", even_draws_keep_the_shares_in_a_short_run, 4);
    suite_add_loop(suite, "ways", companions_keep_their_spacing_and_pace, 4);
    suite_add_loop(suite, "ways", no_point_of_a_lane_is_in_or_at_a_new_obstacle, 4);
    return suite;
}
