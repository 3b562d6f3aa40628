// The shipped `lifelike` as users meet it, with no real data.
#include "tests/support/support.h"

#include <string.h>

#define CASES "\"$SOURCE\"/tests/learn/methods/lifelike/cases/"

START_TEST(a_door_passes_as_many_as_real_ones_do) {
    shell_ok("footfall simulate " CASES "room.scenario --name run");
    const double width = 1.2; // m
    double flow = query_number(
        "with passed as (select min(t) as t from points where x > 10.15 group by person), "
        "ranked as (select t, row_number() over (order by t) as n from passed) "
        "select 90 / (max(t) - min(t)) from ranked where n in (30, 120)");
    ck_assert_double_gt(flow / width, 1.5);
    ck_assert_double_lt(flow / width, 2.3);
}
END_TEST

START_TEST(a_crowded_corridor_slows_people) {
    shell_ok("footfall simulate " CASES "corridor.scenario --name run --seconds 260 && "
             "footfall measure run --area 'POLYGON((12 0, 18 0, 18 4, 12 4, 12 0))' --method "
             "classic --csv "
             ">field.csv");
    const char *speeds =
        "awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next } "
        "$at[\"density\"] > %g && $at[\"density\"] < %g { sum += $at[\"speed\"]; n++ } "
        "END { printf \"{\\\"speed\\\": %%f}\", sum / n }' field.csv";
    ck_assert_double_gt(member(parse_json(shell_ok(speeds, 0.1, 0.4)), "speed"), 1.2);
    ck_assert_double_eq_tol(member(parse_json(shell_ok(speeds, 1.3, 1.7)), "speed"), 0.95, 0.15);
}
END_TEST

START_TEST(people_who_were_held_do_not_run_to_catch_up) {
    shell_ok("footfall simulate " CASES "held.scenario --name run");
    ck_assert_double_eq_tol(
        query_number(
            "select avg(speed) from (select (max(x) - min(x)) / (max(t) - min(t)) as speed "
            "from points where x between 25 and 55 group by person)"),
        1, 0.07);
}
END_TEST

START_TEST(people_keep_clear_of_walls) {
    const json_t *run =
        parse_json(shell_ok("footfall simulate " CASES "concourse.scenario --name run --json"));
    ck_assert_double_eq(member(run, "arrived"), 120);
    ck_assert_double_lt(query_number("select avg(y < 0.3 or y > 11.7) from points"), 0.002);
}
END_TEST

START_TEST(a_turn_that_the_walls_force_is_no_reason_to_dawdle) {
    shell_ok("footfall ingest " CASES "corner.csv --name corner --unit m --scene " CASES
             "corner.wkt && "
             "footfall characterize corner && footfall simulate corner --name run");
    ck_assert_double_eq_tol(
        query_number("select avg(duration) from trajectories where dataset = 'run'"), 14, 2.5);
}
END_TEST

// People who set out too far apart to meet, on open ground.
static void write_open_ground(const char *population, const char *source) {
    shell_ok(
        "printf '[goal far]\\narea = POINT(25 0)\\n[population p]\\n%s\\n[source]\\n"
        "area = POINT(0 0)\\ngoals = far\\npopulation = p\\nrate = 0.01\\n%s\\n' >open.scenario",
        population, source);
}

START_TEST(an_asked_speed_is_the_free_speed) {
    write_open_ground("w_comp = 0", "count = 20");
    for (int tenths = 5; tenths <= 21; tenths += 4) {
        shell_ok("footfall simulate open.scenario --name run --speed %g", tenths / 10.0);
        ck_assert_double_eq_tol(query_number("select avg(mean_speed) from trajectories"),
                                tenths / 10.0, tenths / 200.0);
    }
}
END_TEST

START_TEST(achieved_w_comp_follows_the_asked) {
    write_open_ground("", "count = 60");
    double before = 0, first = 0;
    for (int tenths = 1; tenths <= 5; tenths += 2) {
        shell_ok(
            "footfall simulate open.scenario --name run --w-comp 0.%d && footfall characterize run",
            tenths);
        double achieved = query_number("select avg(pds) from trajectories");
        ck_assert_double_gt(achieved, before);
        first = before == 0 ? achieved : first;
        before = achieved;
    }
    ck_assert_double_gt(before, first + 0.2);
}
END_TEST

START_TEST(a_stated_group_stays_together) {
    write_open_ground("w_comp = 0.6", "count = 20\\ngroup_size = 2");
    shell_ok("footfall simulate open.scenario --name run");
    ck_assert_double_lt(
        query_number(
            "select avg((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)) from points a "
            "join points b on b.person = a.person + 1 and b.t = a.t where a.person % 2 = 1"),
        1.2);
}
END_TEST

START_TEST(someone_who_only_stands_is_simulated_standing) {
    shell_ok("awk 'BEGIN { print \"id,t,x,y\"; for (p = 0; p < 20; p++) for (t = 0; t <= 40; t++) "
             "print p \",\" 100 * p + t \",\" 0.03 * sin(t + p) \",\" 0.03 * cos(2 * t) }' "
             ">still.csv && "
             "footfall ingest still.csv --name still --unit m && footfall characterize still && "
             "footfall simulate still --name paced --paced && footfall simulate still --name told");
    ck_assert_double_eq_tol(
        query_number("select avg(duration) from trajectories where dataset = 'paced'"), 40, 3);
    ck_assert_double_gt(
        query_number("select avg(duration) from trajectories where dataset = 'told'"), 10);
    ck_assert_double_lt(
        query_number("select sum(length) / sum(duration) from trajectories where dataset = 'told'"),
        0.2);
}
END_TEST

START_TEST(threads_change_nothing) {
    shell_ok("for n in 1 2; do footfall simulate " CASES
             "room.scenario --w-comp 0.4 --seconds 8 --name run$n "
             "--threads $n && footfall export run$n | cut -d, -f1-4 >$n.csv || exit; done; cmp "
             "1.csv 2.csv");
    ck_assert_double_eq(query_number("select count(*) from trajectories"), 300);
}
END_TEST

static const char *checksum_of_training(const char *arguments) {
    const json_t *learned =
        parse_json(shell_ok("footfall learn --data sample --json %s", arguments));
    return json_string_value(json_object_get(learned, "checksum"));
}

START_TEST(a_resumed_training_gives_the_same_weights) {
    shell_ok("footfall ingest sample");
    const char *small = "--recipe lifelike --set item_hidden=8 --set hidden=8 --steps 2e5";
    char arguments[200];
    snprintf(arguments, sizeof arguments, "%s --name whole --threads 1", small);
    const char *whole = checksum_of_training(arguments);
    shell_ok("footfall learn --data sample %s --name halves --minutes 0.0001 --threads 2", small);
    ck_assert_str_eq(checksum_of_training("--name halves --resume --threads 1"), whole);
}
END_TEST

START_TEST(fine_tuning_keeps_the_better_weights_and_says_which) {
    shell_ok("footfall ingest sample");
    Ran ruined =
        shell("footfall learn --from lifelike --data sample --name ruined --steps 1 --threads 1 "
              "--set fine_tuning_rate=0");
    ck_assert_int_eq(ruined.status, 0);
    assert_contains(ruined.err, "the starting weights are kept");
    shell_ok("for model in lifelike ruined; do footfall simulate sample --model $model --name "
             "run-$model && "
             "footfall export run-$model | cut -d, -f1-4 >$model.csv || exit; done; cmp "
             "lifelike.csv ruined.csv");

    // Everyone pauses halfway, which nothing in their journeys foretells, and too far apart to
    // gather.
    shell_ok("awk 'BEGIN { print \"id,t,x,y\"; for (p = 0; p < 60; p++) for (t = 0; t <= 30; t++) "
             "print p \",\" 9 * p + t \",\" 1.2 * (t < 5 ? t : t > 25 ? t - 20 : 5) \",\" p %% 5 * "
             "7 }' >pause.csv && "
             "footfall ingest pause.csv --name pause --unit m");
    Ran helped =
        shell("footfall learn --from lifelike --data pause --name helped --steps 1e6 --threads 1");
    assert_contains(helped.err, "distance from the real people fell");
}
END_TEST

Suite *lifelike_suite(void) {
    return SUITE_OF("lifelike", a_turn_that_the_walls_force_is_no_reason_to_dawdle,
                    people_who_were_held_do_not_run_to_catch_up, a_stated_group_stays_together,
                    someone_who_only_stands_is_simulated_standing, threads_change_nothing,
                    a_resumed_training_gives_the_same_weights,
                    fine_tuning_keeps_the_better_weights_and_says_which,
                    UNSANITIZED_FROM(a_door_passes_as_many_as_real_ones_do),
                    a_crowded_corridor_slows_people, people_keep_clear_of_walls,
                    an_asked_speed_is_the_free_speed, achieved_w_comp_follows_the_asked);
}
