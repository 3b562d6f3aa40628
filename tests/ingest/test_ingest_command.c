#include "tests/support/support.h"

#include <string.h>
#include <unistd.h>

#define COPY_WALK "cp \"$SOURCE/tests/ingest/files/plain.csv\" walk.csv"

START_TEST(the_report_and_the_stored_provenance) {
    shell_ok(COPY_WALK "; echo 1,0,1,2 >>walk.csv; echo 1,x,1,2 >>walk.csv");
    const json_t *report =
        parse_json(shell_ok("footfall ingest walk.csv --skip-bad-rows --dry-run --json"));
    ck_assert(member(report, "people") == 2 && member(report, "samples") == 8);
    ck_assert(member(report, "x_max") == 6 && member(report, "dropped_broken") == 1);
    ck_assert_double_eq_tol(member(report, "duration"), 1.2, 1e-9);
    ck_assert_double_eq_tol(member(report, "rate"), 2.5, 1e-9);
    ck_assert_double_eq_tol(member(report, "median_speed"), 1.25, 1e-9);
    ck_assert(access("footfall.db", F_OK) != 0);

    const char *table =
        shell_ok("gzip <walk.csv | footfall ingest - --name \"it's\" --skip-bad-rows "
                 "--simulated");
    assert_contains(table, "it's (simulated), stored");
    assert_contains(table, "1 repeat, 1 broken");
    ck_assert_double_eq(query_number("SELECT sum(x) FROM points WHERE dataset = 'it''s'"), 31);
    ck_assert_double_eq(query_number("SELECT sum(count) FROM dropped_rows"), 2);
}
END_TEST

START_TEST(repeating_keeps_scores_and_replacing_drops_them) {
    const char *scores = "SELECT count(w_comp) FROM trajectories";
    shell_ok(COPY_WALK " && footfall ingest walk.csv && footfall characterize walk");
    assert_contains(shell_ok("footfall ingest walk.csv"), "unchanged");
    shell_ok("footfall ingest --if-missing walk");
    ck_assert_double_eq(query_number(scores), 2);

    assert_contains(shell("footfall ingest walk.csv --unit ft").err, "--replace");
    shell_ok("sed -i '$s/6.5/6.4/' walk.csv");
    assert_contains(shell("footfall ingest walk.csv").err, "--replace");
    ck_assert_int_eq(shell("echo bad | footfall ingest - --name walk --replace").status, 1);
    ck_assert_double_eq(query_number(scores), 2);

    shell_ok("footfall ingest walk.csv --replace");
    ck_assert_double_eq(query_number(scores), 0);
    ck_assert_double_eq(query_number("SELECT count(*) FROM samples"), 8);
}
END_TEST

START_TEST(wrong_usage) {
    ck_assert_int_eq(shell("footfall ingest - </dev/null").status, 2);
    ck_assert_int_eq(shell("footfall ingest a b --name c").status, 2);
    ck_assert_int_eq(shell("footfall ingest a --unit m --scale 2").status, 2);
    ck_assert_int_eq(shell("footfall ingest sample --fps 10").status, 2);
}
END_TEST

Suite *ingest_command_suite(void) {
    return SUITE_OF("ingest_command", the_report_and_the_stored_provenance,
                    repeating_keeps_scores_and_replacing_drops_them, wrong_usage);
}
