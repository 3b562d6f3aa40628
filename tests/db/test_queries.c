// The commands sql and list, and through them the three forms of output.
#include "core/memory.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

START_TEST(sql_refuses_whatever_would_write) {
    store_walks((Dataset){.name = "a"}, random_walks(1, 3));
    static const char *const QUERIES[] = {"delete from tracks",
                                          "drop view points",
                                          "select 1; delete from tracks",
                                          "pragma user_version = 9",
                                          "pragma journal_mode = delete",
                                          "vacuum",
                                          "",
                                          "select nothing from nowhere"};
    shell_ok("cp footfall.db before");
    for (size_t i = 0; i < COUNT_OF(QUERIES); i++) {
        Ran ran = shell("footfall sql '%s'", QUERIES[i]);
        ck_assert_msg(ran.status == 1 && !ran.out[0] && ran.err[0], "%s", QUERIES[i]);
    }
    shell_ok("cmp footfall.db before && footfall sql 'select 1; -- a comment'");
}
END_TEST

START_TEST(awkward_text_stays_text_in_every_form) {
    shell_ok("footfall list");
    write_text("query", "select '=1+1' a, 'x,\"y\"' b, -3 c, null d, 'p' || char(10, 27) || 'q' e, "
                        "0.125 f, 1e999 g");
    ck_assert_str_eq(shell_ok("footfall sql \"$(cat query)\" --csv"),
                     "a,b,c,d,e,f,g\n'=1+1,\"x,\"\"y\"\"\",-3,,\"p\n\033q\",0.125,\n");
    const json_t *row =
        json_array_get(parse_json(shell_ok("footfall sql \"$(cat query)\" --json")), 0);
    ck_assert_str_eq(json_string_value(json_object_get(row, "a")), "=1+1");
    ck_assert_str_eq(json_string_value(json_object_get(row, "e")), "p\n\033q");
    ck_assert(json_is_null(json_object_get(row, "g")));
    assert_contains(shell_ok("footfall sql \"$(cat query)\""),
                    "=1+1  x,\"y\"  -3  -  p  q  0.1250");
    parse_json(shell_ok("footfall sql \"select cast(x'ff' as text)\" --json"));
}
END_TEST

START_TEST(empty_and_long_results_are_whole) {
    shell_ok("footfall list");
    ck_assert_str_eq(shell_ok("footfall sql 'select x from points' --json"), "[]\n");
    ck_assert_str_eq(shell_ok("footfall sql 'select x from points' --csv"), "x\n");
    ck_assert_str_eq(shell_ok("footfall sql 'with n(i) as (select 1 union all select i + 1 from n "
                              "limit 2500) select i from n' | wc -l"),
                     "2501\n");
}
END_TEST

START_TEST(list_shows_sizes_and_caveats) {
    store_walks((Dataset){.name = "'; drop table runs; --", .synthetic = true}, random_walks(1, 3));
    store_walks(
        (Dataset){.name = "run", .kind = DATASET_SIMULATED, .model = "m", .seed = 7, .paced = true},
        random_walks(1, 2));
    const json_t *rows = parse_json(shell_ok("footfall list --json"));
    ck_assert_double_eq(member(json_array_get(rows, 0), "people"), 3);
    ck_assert_double_eq(member(json_array_get(rows, 1), "samples"), 6);
    const char *table = shell_ok("footfall list");
    assert_contains(table, "'; drop table runs; --");
    assert_contains(table, "synthetic");
    assert_contains(table, "seed 7, paced");
}
END_TEST

START_TEST(wrong_usage_is_status_two_and_failure_is_one) {
    static const char *const MISUSES[] = {"",
                                          "lsit",
                                          "list extra",
                                          "list --no",
                                          "list --json --csv",
                                          "list --threads 0",
                                          "sql",
                                          "remove",
                                          "characterize a --method x"};
    for (size_t i = 0; i < COUNT_OF(MISUSES); i++) {
        Ran ran = shell("footfall %s", MISUSES[i]);
        ck_assert_msg(ran.status == 2 && !ran.out[0] && ran.err[0], "%s", MISUSES[i]);
    }
    shell_ok("test ! -e footfall.db");
    ck_assert_int_eq(shell("footfall --db no/such/folder.db list").status, 1);
    ck_assert_int_eq(shell("footfall list >/dev/full").status, 1);
}
END_TEST

START_TEST(every_query_in_the_manual_gives_rows) {
    shell_ok(
        "footfall ingest sample && footfall simulate sample --model orca --name sample-orca && "
        "footfall characterize sample sample-orca && footfall evaluate sample sample-orca");
    const char *page = read_text(source_path("docs/database.md"));
    static const char OPENING[] = "```sql\n";
    int count = 0;
    for (const char *query = page; (query = strstr(query, OPENING)); count++) {
        query += strlen(OPENING);
        char *text = strndup(query, (size_t)(strstr(query, "```") - query));
        write_text("query", text);
        ck_assert_msg(shell_ok("sqlite3 -bail footfall.db <query")[0], "no rows from %s", text);
        free(text);
    }
    ck_assert_int_ge(count, 3);
}
END_TEST

Suite *queries_suite(void) {
    return SUITE_OF("queries", sql_refuses_whatever_would_write,
                    awkward_text_stays_text_in_every_form, empty_and_long_results_are_whole,
                    list_shows_sizes_and_caveats, wrong_usage_is_status_two_and_failure_is_one,
                    every_query_in_the_manual_gives_rows);
}
