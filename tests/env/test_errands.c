// Stops and queues, as a user of `footfall simulate` and its views sees them.
#include "core/memory.h"
#include "core/random.h"
#include "env/scenario/scenario_file.h"
#include "tests/support/support.h"

#include <stdio.h>

// Eight lines, after which further keys belong to the source.
#define HALL                                                                                       \
    "[scene]\nwalkable = POLYGON((0 0, 20 0, 20 12, 0 12, 0 0))\n"                                 \
    "[goal out]\narea = LINESTRING(19 1, 19 4)\n"                                                  \
    "[source]\narea = LINESTRING(1 1, 1 4)\ngoals = out\nvia = desk\n"
#define DESK "[stop desk]\narea = LINESTRING(8 11.5, 12 11.5)\n"

static const char *const MODELS[] = {"lifelike", "orca", "collision-free-speed", "social-force"};

static const json_t *simulate(const char *text, const char *model) {
    write_text("a.scenario", text);
    const json_t *run = parse_json(shell_ok(
        "footfall simulate a.scenario --model %s --name a --rate 2 --threads 1 --json", model));
    ck_assert_double_eq(member(run, "arrived"), member(run, "agents"));
    return run;
}

static void assert_served_in_turn(double servers) {
    ck_assert_double_eq(query_number("SELECT count(*) FROM visits a JOIN visits b USING (stop) "
                                     "WHERE a.t_came < b.t_came AND a.t_called > b.t_called"),
                        0);
    ck_assert_double_eq(
        query_number("WITH turns AS (SELECT DISTINCT stop, server, t_called, t_left FROM visits) "
                     "SELECT count(*) FROM turns a JOIN turns b USING (stop, server) "
                     "WHERE a.t_called < b.t_called AND b.t_called < a.t_left"),
        0);
    ck_assert_double_le(query_number("SELECT max(server) FROM visits"), servers);
}

START_TEST(a_counter_serves_one_person_per_server_and_wait) {
    const json_t *run =
        simulate(HALL "rate = 2\ncount = 14\n" DESK "wait = 6\nservers = 2", MODELS[_i]);
    assert_served_in_turn(2);
    // From the tracks alone: when each was last at the counter.
    ck_assert_double_eq_tol(
        query_number("SELECT 12 * 6 / (max(t) - min(t)) FROM "
                     "(SELECT max(t) AS t FROM points WHERE y > 10.8 GROUP BY person)"),
        2, 0.4);
    ck_assert_double_eq(member(run, "queued"), 14);
    ck_assert_double_eq(member(run, "stalled"), 0);
    ck_assert_double_eq_tol(member(run, "mean_wait"), query_number("SELECT mean_wait FROM stops"),
                            0.01);
    ck_assert_double_ge(query_number("SELECT longest_queue FROM stops"), 7);
    ck_assert_double_eq(query_number("SELECT people FROM queue_lengths ORDER BY t DESC LIMIT 1"),
                        0);
}
END_TEST

START_TEST(any_counter_keeps_order_and_loses_nobody) {
    Random random = random_stream(1, "counters", (uint64_t)_i);
    size_t servers = 1 + random_below(&random, 4);
    double x = random_between(&random, 4, 17), y = random_between(&random, 1, 11.5);
    char text[1024];
    snprintf(text, sizeof text,
             HALL "rate = 1\ncount = 16\ngroup_size = 1 to 3\n[stop desk]\narea = POINT(%g %g)\n"
                  "wait = exponential(5)\nservers = %zu\n"
                  "[obstacle]\nshape = POLYGON((9 5, 11 5, 11 7, 9 7, 9 5))\nfrom = 15",
             x, y, servers);
    simulate(text, MODELS[_i % 3]);
    assert_served_in_turn((double)servers);
    ck_assert_double_eq(query_number("SELECT served FROM stops"), 16);
}
END_TEST

START_TEST(people_line_up_along_a_given_line_in_order) {
    simulate(HALL "rate = 2\ncount = 8\n" DESK
                  "wait = 40\nservers = 1\nline = LINESTRING(3 10, 10 10)",
             "orca");
    const char *in_line = "WITH q AS (SELECT x, y, ahead FROM visits JOIN points USING (person) "
                          "WHERE t = 35 AND t_called > 35) SELECT %s";
    char sql[512];
    snprintf(sql, sizeof sql, in_line, "count(*) FROM q WHERE abs(y - 10) < 0.4 AND x < 10.4");
    ck_assert_double_eq(query_number(sql), 7);
    snprintf(sql, sizeof sql, in_line,
             "count(*) FROM q a, q b WHERE a.ahead < b.ahead AND a.x < b.x");
    ck_assert_double_eq(query_number(sql), 0);
}
END_TEST

START_TEST(those_who_wait_spread_out_and_parties_stop_together) {
    simulate(HALL "rate = 2\ncount = 18\ngroup_size = 3\n"
                  "[stop desk]\narea = POLYGON((6 5, 14 5, 14 11, 6 11, 6 5))\nwait = 40 to 50",
             MODELS[_i]);
    ck_assert_double_eq(query_number("SELECT count(DISTINCT t_left) FROM visits"), 6);
    ck_assert_double_eq(query_number("SELECT count(*) FROM points WHERE t = 38 AND "
                                     "x BETWEEN 5 AND 15 AND y BETWEEN 4 AND 12"),
                        18);
    ck_assert_double_gt(
        query_number("WITH s AS MATERIALIZED (SELECT x, y, t_left FROM visits JOIN points USING "
                     "(person) WHERE t = 38) SELECT min(pow(a.x - b.x, 2) + pow(a.y - b.y, 2)) "
                     "FROM s a, s b WHERE a.t_left < b.t_left"),
        0.5 * 0.5);
}
END_TEST

START_TEST(each_party_sits_round_a_table_of_its_own) {
    simulate(HALL "rate = 2\ncount = 6\ngroup_size = 2\n[stop desk]\narea = MULTIPOINT(8 8, 12 8)\n"
                  "wait = 50\naround = 0.8\n[obstacle]\n"
                  "shape = POLYGON((7.7 7.7, 8.3 7.7, 8.3 8.3, 7.7 8.3, 7.7 7.7))",
             MODELS[_i]);
    for (int x = 8; x <= 12; x += 4) {
        char sql[512];
        snprintf(sql, sizeof sql,
                 "SELECT count(*) = 2 AND count(DISTINCT t_left) = 1 AND abs(avg(x) - %d) < 0.35 "
                 "AND abs(avg(y) - 8) < 0.35 FROM visits JOIN points USING (person) "
                 "WHERE t = 45 AND pow(x - %d, 2) + pow(y - 8, 2) < 1.21",
                 x, x);
        ck_assert_double_eq(query_number(sql), 1);
    }
    ck_assert_double_eq(query_number("SELECT served FROM stops"), 6);
}
END_TEST

START_TEST(what_a_file_is_unlikely_to_mean_gets_a_warning) {
    write_text("a.scenario",
               HALL "count = 1\n[stop desk]\narea = POINT(30 5)\n"
                    "[stop idle]\narea = POINT(5 5)\n[population nobody]\n"
                    "[zone]\narea = idle\n[goal door]\narea = POINT(19 9)\nuntil = 9\n"
                    "[source]\narea = idle\ngoals = door\ncount = 1");
    const char *commands[] = {"simulate --name a --model orca", "env"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Ran ran = shell("footfall %s a.scenario", commands[i]);
        ck_assert_int_eq(ran.status, 0);
        assert_contains(ran.err, "a.scenario:10: the stop 'desk' is not on free ground");
        assert_contains(ran.err, "a.scenario:12: nobody goes to the stop 'idle'");
        assert_contains(ran.err, "a.scenario:14: nobody belongs to this population");
        assert_contains(ran.err, "a.scenario:15: this zone does nothing");
        assert_contains(ran.err, "a.scenario:20: at 9 s none of this source's goals is open");
    }
    ck_assert_str_eq(shell("footfall env square && footfall env station").err, "");
}
END_TEST

START_TEST(env_finds_a_stop_that_is_walled_in) {
    write_text("a.scenario", HALL "count = 1\n" DESK "wait = 5\nservers = 1\n[obstacle]\n"
                                  "shape = LINESTRING(7 12, 7 8, 13 8, 13 12)");
    Ran ran = shell("footfall env a.scenario --json --picture a.svg");
    ck_assert_double_eq(member(parse_json(ran.out), "unreachable_goals"), 1);
    assert_contains(ran.err, ", 11.");
    assert_contains(read_text("a.svg"), "<svg");
}
END_TEST

START_TEST(the_quickest_counter_is_not_always_the_nearest) {
    const char *choices[] = {"nearest", "quickest"};
    double at_the_far_one[2];
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        char text[512];
        snprintf(
            text, sizeof text,
            "[source]\narea = POINT(0 0)\nvia = near | far\nrate = 0.5\ncount = 12\nchoose = %s\n"
            "[stop near]\narea = POINT(12 3)\nwait = 8\nservers = 1\n"
            "[stop far]\narea = POINT(16 -4)\nwait = 8\nservers = 1",
            choices[i]);
        simulate(text, "orca");
        at_the_far_one[i] = query_number("SELECT count(*) FROM visits WHERE stop = 'far'");
    }
    ck_assert_double_eq(at_the_far_one[0], 0);
    ck_assert_double_eq_tol(at_the_far_one[1], 6, 2.5);
}
END_TEST

START_TEST(a_run_that_is_cut_off_keeps_those_still_in_line) {
    write_text("a.scenario", HALL "count = 4\n" DESK "wait = 100\nservers = 1");
    shell_ok("footfall simulate a.scenario --model orca --name a --seconds 30");
    ck_assert_double_eq(query_number("SELECT count(*) FROM visits WHERE t_called IS NULL"), 3);
    ck_assert_double_eq(query_number("SELECT served FROM stops"), 0);
    shell_ok("footfall remove a");
    ck_assert_double_eq(query_number("SELECT count(*) FROM track_visits"), 0);
}
END_TEST

START_TEST(a_fitted_way_s_stops_are_recorded_too) {
    simulate("[goal g]\narea = POINT(20 0)\n[stop bench]\narea = POINT(10 1)\nwait = 5\n"
             "[source]\narea = POINT(0 0)\nrate = 0.1\ncount = 4\n"
             "ways = g along (0 0 0.1, 20 0 0.1) via (bench: 1)",
             "orca");
    ck_assert_double_eq(query_number("SELECT served FROM stops"), 4);
    ck_assert_double_eq_tol(query_number("SELECT mean_stay FROM stops"), 5, 0.2);
}
END_TEST

START_TEST(a_mistake_in_a_stop_gets_its_line_and_remedy) {
    const char *cases[][2] = {
        {"servers = 2", "test:12: servers need time to serve; give this stop a 'wait'"},
        {"wait = 5\nservers = 101", "test:13: servers is '101'; give a number from 1 to 100"},
        {"wait = 5\nservers = 1.5", "test:13: servers is 1.5; give a whole number"},
        {"wait = 5\nline = LINESTRING(10 10, 10 2)", "test:13: 'line' means nothing without"},
        {"wait = 5\nservers = 1\nline = POINT(1 1)", "test:14: line is 'POINT(1 1)'; write LINE"},
        {"wait = 5\nservers = 1\nline = LINESTRING(10 10, 10 -5)", "test:14: the line leaves free"},
        {"wait = 5\nserver = 1", "test:13: unknown key 'server'; did you mean 'servers'?"},
        {"wait = 5-10", "test:12: wait is '5-10'; write a range as 'LOW to HIGH'"},
        {"wait = 1,5", "test:12: wait is '1,5'; write decimals with a point"},
        {"wait = 5\nservers = 1\naround = 1", "test:14: 'around' seats people who stay"},
        {"[errand e]\nvia = desj", "test:13: no stop is named 'desj'; did you mean 'desk'?"},
        {"[errand e]\nvia = desk 0.3", "test:13: no stop is named '0.3'; put a colon before"},
        {"[errand e]\nvia = out", "test:13: 'out' is a goal, and no stop"},
        {"[stop a|b]", "test:12: '|' joins stops"},
        {"[errand e]\nchoose = quickset", "test:13: unknown way to choose 'quickset'; did you"},
        {"[zone]\narea = desk\ncost = 0.5", "test:14: cost is '0.5'; give a number from 1 to 100"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[1024];
        Scenario scenario;
        Error error;
        snprintf(text, sizeof text, HALL "count = 1\n" DESK "%s", cases[i][0]);
        ck_assert(!scenario_parse("test", text, strlen(text), &scenario, &error));
        assert_contains(error.message, cases[i][1]);
        scenario_free(&scenario);
    }
    write_text("a.scenario", HALL "rate = 1000\n" DESK);
    assert_contains(shell("footfall simulate a.scenario --name a --seconds 1e6").err,
                    "source 1 would send over 100000000 people");
}
END_TEST

Suite *errands_suite(void) {
    Suite *suite = SUITE_OF(
        "errands", people_line_up_along_a_given_line_in_order,
        the_quickest_counter_is_not_always_the_nearest,
        a_run_that_is_cut_off_keeps_those_still_in_line, a_fitted_way_s_stops_are_recorded_too,
        what_a_file_is_unlikely_to_mean_gets_a_warning, env_finds_a_stop_that_is_walled_in,
        a_mistake_in_a_stop_gets_its_line_and_remedy);
    suite_add_loop(suite, "errands", a_counter_serves_one_person_per_server_and_wait,
                   COUNT_OF(MODELS));
    suite_add_loop(suite, "errands", any_counter_keeps_order_and_loses_nobody, 6);
    suite_add_loop(suite, "errands", those_who_wait_spread_out_and_parties_stop_together, 2);
    suite_add_loop(suite, "errands", each_party_sits_round_a_table_of_its_own, 2);
    return suite;
}
