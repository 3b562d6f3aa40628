#include "core/memory.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

static void store_real(void) {
    store_walks((Dataset){.name = "real"}, random_walks(0, 30));
}

static void store_run(char *name, char *model, uint64_t seed, bool paced) {
    Recording recording = random_walks(seed, 30);
    for (size_t i = 0; i < recording.count; i++)
        recording.tracks[i].outcome = i < 27 ? OUTCOME_ARRIVED : OUTCOME_NOT_ARRIVED;
    store_walks((Dataset){.name = name,
                          .kind = DATASET_SIMULATED,
                          .origin = "real",
                          .model = model,
                          .seed = seed,
                          .paced = paced},
                recording);
}

static const char *text_member(const json_t *rows, size_t index, const char *key) {
    return json_string_value(json_object_get(json_array_get(rows, index), key));
}

START_TEST(json_has_one_object_per_other_in_order_and_the_store_the_same_numbers) {
    store_real();
    store_run("b", "m", 1, false);
    store_run("a", "m", 2, false);
    const json_t *rows = parse_json(shell_ok("footfall evaluate real b a real --json"));
    ck_assert_uint_eq(json_array_size(rows), 3);
    ck_assert_str_eq(text_member(rows, 0, "real"), "real");
    ck_assert_str_eq(text_member(rows, 0, "other"), "b");
    ck_assert_str_eq(text_member(rows, 1, "other"), "a");
    const json_t *first = json_array_get(rows, 0);
    static const char *const KEYS[] = {"kld", "fd", "speed", "density", "dnn", "pd"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        ck_assert_double_gt(member(first, KEYS[i]), 0);
        ck_assert_double_eq(member(json_array_get(rows, 2), KEYS[i]), 0);
    }
    ck_assert_double_eq_tol(member(first, "other_arrived"), 0.9, 1e-9);
    ck_assert_double_eq_tol(member(first, "energy_ratio"),
                            member(first, "other_energy") / member(first, "real_energy"), 1e-9);
    ck_assert_double_eq_tol(member(first, "fd"),
                            query_number("select value from evaluations join datasets on id = "
                                         "other_id where name = 'b' and measure = 'fd'"),
                            1e-9);
}
END_TEST

START_TEST(only_runs_that_differ_just_in_seed_are_summarised_together) {
    store_real();
    store_run("m1", "m", 1, false);
    store_run("n3", "n", 3, false);
    store_run("m2", "m", 2, false);
    store_run("m4", "m", 4, true);
    store_walks(
        (Dataset){.name = "m5", .origin = "real", .model = "m", .settings = "--speed 1", .seed = 5},
        random_walks(5, 9));
    const json_t *runs = parse_json(shell_ok("footfall evaluate real m1 m2 --json"));
    double a = member(json_array_get(runs, 0), "pd"), b = member(json_array_get(runs, 1), "pd");
    const json_t *rows =
        parse_json(shell_ok("footfall evaluate real m1 n3 m2 m4 m5 --json --summary"));
    ck_assert_uint_eq(json_array_size(rows), 4);
    ck_assert_double_eq(member(json_array_get(rows, 0), "runs"), 2);
    ck_assert_double_eq_tol(member(json_array_get(rows, 0), "pd"), (a + b) / 2, 1e-9);
    ck_assert_double_eq_tol(member(json_array_get(rows, 0), "pd_sd"), fabs(a - b) / 2, 1e-9);
    ck_assert(json_is_null(json_object_get(json_array_get(rows, 1), "pd_sd")));
    ck_assert(json_is_true(json_object_get(json_array_get(rows, 2), "paced")));

    const char *table = shell_ok("footfall evaluate real m1 n3 m2 m4 --no-baseline");
    assert_contains(table, "  m: m1 m2 (new crowd, 2 seeds)\n  n: n3 (new crowd)\n  m (paced): m4");
    assert_contains(shell_ok("footfall evaluate real m1 m5 --no-baseline --no-classifier"),
                    "  m, --speed 1: m5");
    assert_contains(table, "±");
}
END_TEST

START_TEST(orca_is_the_baseline_for_readers_but_is_never_stored) {
    store_real();
    store_run("m1", "m", 1, false);
    assert_contains(shell_ok("footfall evaluate real m1"), "orca baseline");
    ck_assert(!strstr(shell_ok("footfall evaluate real m1 --no-baseline"), "orca"));
    const char *json = shell_ok("footfall evaluate real m1 --json --summary --report out");
    ck_assert_uint_eq(json_array_size(parse_json(json)), 1);
    assert_contains(read_text("out/index.html"), "orca baseline");
    ck_assert_double_eq(query_number("select count(*) from datasets"), 2);
    ck_assert_double_eq(query_number("select count(distinct other_id) from evaluations"), 1);
}
END_TEST

START_TEST(the_baseline_equals_a_stored_run_and_gives_way_to_it) {
    store_real();
    shell_ok("footfall simulate real --model orca --name plain");
    ck_assert(!strstr(shell_ok("footfall evaluate real plain"), "baseline"));
    const char *last_column = "awk '/^(kld|fd|pd|ade|energy) / { print $NF }'";
    const char *stored = shell_ok("footfall evaluate real plain | %s", last_column);
    ck_assert_uint_gt(strlen(stored), 20);
    ck_assert_str_eq(shell_ok("footfall evaluate real real | %s", last_column), stored);
}
END_TEST

START_TEST(spans_divide_the_people_between_them) {
    store_real();
    const json_t *early =
        json_array_get(parse_json(shell_ok("footfall evaluate real real --to 12 --json")), 0);
    const json_t *late =
        json_array_get(parse_json(shell_ok("footfall evaluate real real --from 12 --json")), 0);
    ck_assert_double_eq(member(early, "other_people"),
                        query_number("select count(*) from trajectories where t_start < 12"));
    ck_assert_double_eq(member(early, "real_people") + member(late, "real_people"), 30);
    ck_assert_double_eq(query_number("select value from evaluations where measure = 't_from'"), 12);
    Ran ran = shell("footfall evaluate real real --from 1000");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "widen --from and --to");
    ck_assert_int_eq(shell("footfall evaluate real real --from 5 --to 5").status, 2);
}
END_TEST

START_TEST(results_follow_the_seed_but_not_threads_or_stored_scores) {
    store_real();
    store_run("m1", "m", 1, false);
    const char *expected = shell_ok("footfall evaluate real m1 --csv --threads 1");
    ck_assert_str_eq(shell_ok("footfall evaluate real m1 --csv --threads 3"), expected);
    ck_assert_str_ne(shell_ok("footfall evaluate real m1 --csv --seed 2"), expected);
    ck_assert_double_eq(query_number("select seed from runs order by id desc"), 2);
    shell_ok("footfall characterize real m1 --method published");
    ck_assert_str_eq(shell_ok("footfall evaluate real m1 --csv"), expected);
    shell_ok("footfall characterize real m1");
    ck_assert_str_eq(shell_ok("footfall evaluate real m1 --csv"), expected);
}
END_TEST

START_TEST(one_person_gives_nulls_where_company_is_needed) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){1, 1});
    walk_on(&recording, 5, (Vec2){1, 1});
    store_walks((Dataset){.name = "one"}, recording);
    const json_t *row =
        json_array_get(parse_json(shell_ok("footfall evaluate one one --json --report out")), 0);
    ck_assert_double_eq(member(row, "speed"), 0);
    static const char *const KEYS[] = {"fd", "dnn", "speed_floor", "speed_change_ratio"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        ck_assert_msg(json_is_null(json_object_get(row, KEYS[i])), "%s", KEYS[i]);
    ck_assert_int_ne(shell("grep -qw nan out/index.html").status, 0);
}
END_TEST

START_TEST(years_between_people_cost_nothing) {
    Recording recording = {0};
    for (int i = 0; i < 4; i++) {
        walk_start(&recording, i < 2 ? 0 : 1.7e9, (Vec2){0, i});
        walk_on(&recording, 5, (Vec2){5, i});
    }
    store_walks((Dataset){.name = "gap"}, recording);
    const json_t *rows = parse_json(shell_ok("footfall evaluate gap gap --json --report out"));
    ck_assert_double_eq_tol(member(json_array_get(rows, 0), "real_mean_dnn"), 1, 1e-4);
}
END_TEST

START_TEST(failures_name_their_cause_and_store_nothing) {
    store_real();
    store_walks((Dataset){.name = "empty"}, (Recording){0});
    write_text("file", "");
    static const char *const CASES[][2] = {{"real real empty", "empty: nobody is tracked"},
                                           {"empty real", "empty: nobody is tracked"},
                                           {"real rael", "did you mean 'real'"},
                                           {"real real --report file/out", "file"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = shell("footfall evaluate --json %s", CASES[i][0]);
        ck_assert_int_eq(ran.status, 1);
        ck_assert_str_eq(ran.out, "");
        assert_contains(ran.err, CASES[i][1]);
    }
    ck_assert_int_eq(shell("footfall evaluate real").status, 2);
    ck_assert_double_eq(query_number("select count(*) from evaluations"), 0);
}
END_TEST

Suite *evaluate_suite(void) {
    return SUITE_OF(
        "evaluate", json_has_one_object_per_other_in_order_and_the_store_the_same_numbers,
        only_runs_that_differ_just_in_seed_are_summarised_together,
        orca_is_the_baseline_for_readers_but_is_never_stored,
        the_baseline_equals_a_stored_run_and_gives_way_to_it, spans_divide_the_people_between_them,
        results_follow_the_seed_but_not_threads_or_stored_scores,
        one_person_gives_nulls_where_company_is_needed, years_between_people_cost_nothing,
        failures_name_their_cause_and_store_nothing);
}
