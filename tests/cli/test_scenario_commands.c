// What the commands make of a scenario: many seeds, a page on its queues, a file for the library.
#include "include/footfall/footfall.h"
#include "tests/support/support.h"

#define COUNTER                                                                                    \
    "[stop <b>desk]\narea = POINT(8 0)\nwait = 2 to 6\nservers = 1\n[goal g]\narea = POINT(12 "    \
    "4)\n"                                                                                         \
    "[source]\narea = POINT(0 0)\nvia = <b>desk\ngoals = g\nrate = 1\ncount = 6\n"

START_TEST(many_seeds_give_the_runs_that_each_would_alone) {
    write_text("a.scenario", COUNTER);
    const json_t *all = parse_json(
        shell_ok("footfall simulate a.scenario --name a --seed 4 --seeds 3 --threads 2 --json"));
    const json_t *alone =
        parse_json(shell_ok("footfall simulate a.scenario --name b --seed 5 --json"));
    const json_t *runs = json_object_get(all, "runs"), *spread = json_object_get(all, "spread");
    ck_assert_double_eq(member(all, "arrived"), 18);
    ck_assert_double_eq(member(json_array_get(runs, 1), "mean_wait"), member(alone, "mean_wait"));
    ck_assert_str_eq(shell_ok("footfall sql \"SELECT t, x, y FROM points WHERE dataset = 'a-5' "
                              "ORDER BY person, t\" --csv | cksum"),
                     shell_ok("footfall sql \"SELECT t, x, y FROM points WHERE dataset = 'b' ORDER "
                              "BY person, t\" --csv | cksum"));
    const json_t *clearing = json_array_get(spread, 3);
    ck_assert_str_eq(json_string_value(json_object_get(clearing, "measure")), "clearing_time");
    ck_assert_double_eq_tol(member(clearing, "mean"),
                            query_number("SELECT avg(t) FROM (SELECT max(t) AS t FROM points WHERE "
                                         "dataset LIKE 'a-%' GROUP BY dataset)"),
                            0.01);
    ck_assert_double_gt(member(clearing, "deviation"), 0);
}
END_TEST

START_TEST(a_seed_that_fails_leaves_nothing_of_the_others) {
    write_text("a.scenario", COUNTER);
    shell_ok("footfall ingest sample --name a-3");
    Ran ran = shell("footfall simulate a.scenario --model orca --name a --seeds 4 --threads 2");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "'a-3' is an ingested recording");
    ck_assert_double_eq(query_number("SELECT count(*) FROM datasets"), 1);
}
END_TEST

START_TEST(the_report_and_the_replay_show_the_queues) {
    write_text("a.scenario", COUNTER);
    shell_ok(
        "footfall simulate a.scenario --model orca --name a --seeds 2 && "
        "footfall replay a-1 --output a.html && "
        "footfall evaluate a-1 a-2 --report report --no-baseline --no-classifier --resamples 0");
    const char *row = "<td>&#60;b&#62;desk</td><td>6</td><td>6</td>";
    assert_contains(read_text("a.html"), row);
    assert_contains(read_text("a.html"), "Length of the queues");
    assert_contains(read_text("report/index.html"), row);
    assert_contains(read_text("report/queues.csv"), "desk");
}
END_TEST

START_TEST(an_exported_scenario_runs_in_the_library) {
    write_text("a.scenario",
               COUNTER "population = p\r\n[population p]\rw_comp = sample # drawn\nspeed = 1");
    shell_ok("footfall ingest sample && footfall export a.scenario --output baked.scenario");
    assert_contains(read_text("baked.scenario"), "w_comp = quantiles(");
    assert_contains(read_text("baked.scenario"), ") # of sample\nspeed = 1\n");
    footfall_model *model = NULL;
    footfall_world *world = NULL;
    footfall_world_options options;
    footfall_error error;
    footfall_world_defaults(&options, sizeof options);
    assert_ok(footfall_model_load("orca", &model, &error) == FOOTFALL_OK, error);
    options.scenario = read_text("a.scenario");
    ck_assert_int_eq(footfall_world_create(model, &options, &world, &error), FOOTFALL_BAD_SCENARIO);
    assert_contains(error.message, "footfall export");
    options.scenario = read_text("baked.scenario");
    assert_ok(footfall_world_create(model, &options, &world, &error) == FOOTFALL_OK, error);
    footfall_world_free(world);
    footfall_model_free(model);
    assert_contains(shell("footfall export sample --format scenario").err, "sample is a dataset");
    assert_contains(shell("footfall export a.scenario --output a.scenario").err, "itself");
}
END_TEST

Suite *scenario_commands_suite(void) {
    return SUITE_OF("scenario_commands", many_seeds_give_the_runs_that_each_would_alone,
                    a_seed_that_fails_leaves_nothing_of_the_others,
                    the_report_and_the_replay_show_the_queues,
                    an_exported_scenario_runs_in_the_library);
}
