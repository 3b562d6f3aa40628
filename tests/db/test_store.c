#include "core/memory.h"
#include "core/version.h"
#include "db/datasets.h"
#include "db/schema.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

// Both a command that reads and one that writes must leave the file as it was, and nothing beside
// it.
static void assert_refused_untouched(const char *cause) {
    shell_ok("cp footfall.db before");
    static const char *const COMMANDS[] = {"list", "ingest sample"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        Ran ran = shell("footfall %s", COMMANDS[i]);
        ck_assert_int_eq(ran.status, 1);
        assert_contains(ran.err, cause);
        ck_assert_str_eq(shell_ok("cmp footfall.db before && ls footfall.db*"), "footfall.db\n");
    }
}

START_TEST(a_database_of_the_first_format_opens_whole) {
    write_text("rows.sql", "pragma application_id = 0x466f6f74; pragma user_version = 1;"
                           "insert into runs (stage, command, version) values ('ingest', 'x', '0');"
                           "insert into datasets (name, kind, synthetic, paced, run_id) values "
                           "('old', 'real', 0, 0, 1);"
                           "insert into tracks values (1, 1, 7, 2, 0, 4, 5, null, null);"
                           "insert into samples values (1, 0, 0, 0), (1, 4, 3, 4);");
    shell_ok("cat \"$SOURCE\"/db/migrations/001_*.sql rows.sql | sqlite3 -bail footfall.db");
    ck_assert_str_eq(shell_ok("footfall sql --csv 'select * from points'"),
                     "dataset,person,t,x,y\nold,7,0,0,0\nold,7,4,3,4\n");
    ck_assert_double_eq(query_number("pragma user_version"), schema_latest_format());
    ck_assert_double_eq(
        member(
            parse_json(shell_ok("footfall simulate old --model orca --speed 1 --name new --json")),
            "arrived"),
        1);
}
END_TEST

START_TEST(a_newer_database_is_refused_untouched) {
    shell_ok("footfall list && sqlite3 footfall.db 'pragma user_version = %d'",
             schema_latest_format() + 1);
    assert_refused_untouched("newer Footfall");
}
END_TEST

START_TEST(another_programs_database_is_refused_untouched) {
    shell_ok("sqlite3 footfall.db 'create table datasets (name); pragma user_version = 1'");
    assert_refused_untouched("not a Footfall database");
}
END_TEST

START_TEST(a_file_that_is_no_database_is_refused_untouched) {
    write_text("footfall.db", "frame,id,x,y\n1,1,0.5,0.5\n");
    assert_refused_untouched("not a database");
}
END_TEST

START_TEST(a_missing_database_is_not_created_by_reading) {
    Ran ran = shell("footfall sql 'select 1'");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "no such database");
    shell_ok("test ! -e footfall.db");
}
END_TEST

START_TEST(the_flag_chooses_the_file_before_the_environment_does) {
    shell_ok("export FOOTFALL_DB=env.db; footfall --db before.db list && "
             "footfall list --db after.db && test ! -e env.db && footfall list");
    ck_assert_str_eq(shell_ok("ls"), "after.db\nbefore.db\nenv.db\n");
    ck_assert_int_eq(atoi(shell_ok("sqlite3 env.db 'pragma user_version'")),
                     schema_latest_format());
}
END_TEST

START_TEST(the_views_work_in_a_stock_sqlite3) {
    Recording recording = {0};
    walk_start(&recording, 1, (Vec2){0, 0});
    walk_on(&recording, 4, (Vec2){3, 4});
    store_walks((Dataset){.name = "a"}, recording);
    shell_ok("footfall characterize a");
    ck_assert_str_eq(shell_ok("sqlite3 -header footfall.db 'select * from points'"),
                     "dataset|person|t|x|y\na|1|1.0|0.0|0.0\na|1|5.0|3.0|4.0\n");
    assert_contains(shell_ok("sqlite3 -header footfall.db 'select * from trajectories'"),
                    "dataset|kind|person|t_start|duration|length|mean_speed|mds|pds|gds|w_raw|"
                    "w_comp|behaviour|partners\na|real|1|1.0|4.0|5.0|1.25|0.0|");
    ck_assert_str_eq(shell_ok("sqlite3 footfall.db 'pragma integrity_check' "
                              "'pragma foreign_key_check'"),
                     "ok\n");
}
END_TEST

START_TEST(a_recorded_command_can_be_run_again) {
    store_walks((Dataset){.name = "it's $a b"}, random_walks(1, 3));
    const char *first = shell_ok("footfall characterize \"it's \\$a b\" --json");
    ck_assert_str_eq(shell_ok("sqlite3 footfall.db 'select stage, version, seed is null "
                              "from runs join scorings on run_id = id'"),
                     "characterize|" FOOTFALL_VERSION "|1\n");
    ck_assert_str_eq(shell_ok("sqlite3 footfall.db 'select command from runs where id = 2' | sh"),
                     first);
}
END_TEST

START_TEST(what_is_not_committed_is_rolled_back) {
    store_walks((Dataset){.name = "a"}, random_walks(1, 3));
    Error error;
    Store *store = NULL;
    assert_ok(store_open("footfall.db", STORE_EXISTING, &store, &error) &&
                  store_begin(store, (Provenance){"test", "test", NULL}, &error) &&
                  store_put_dataset(store, &(Dataset){.name = "a"}, &error),
              error);
    // Others go on reading the old state meanwhile.
    ck_assert_str_eq(shell_ok("footfall sql 'select count(*) n from points' --csv"), "n\n9\n");
    store_close(store);
    ck_assert_double_eq(query_number("select count(*) from points"), 9);
    ck_assert_double_eq(query_number("select count(*) from runs"), 1);
}
END_TEST

static void store_scored_and_evaluated(void) {
    store_walks((Dataset){.name = "a"}, random_walks(1, 3));
    store_walks((Dataset){.name = "run", .kind = DATASET_SIMULATED, .origin = "a"},
                random_walks(2, 4));
    store_walks((Dataset){.name = "b"}, random_walks(3, 5));
    shell_ok("footfall characterize a run b && footfall evaluate a run b --json");
}

START_TEST(replacing_a_dataset_drops_what_went_stale_and_only_that) {
    store_scored_and_evaluated();
    store_walks((Dataset){.name = "a"}, random_walks(4, 2));
    ck_assert_str_eq(shell_ok("sqlite3 footfall.db 'select dataset, count(*), count(w_comp) "
                              "from trajectories group by 1'"),
                     "a|2|0\nb|5|5\nrun|4|0\n");
    ck_assert_double_eq(query_number("select count(*) from scorings"), 1);
    ck_assert_double_eq(query_number("select count(*) from evaluations"), 0);
    ck_assert_double_eq(query_number("select count(*) from samples"), 3 * (2 + 5 + 4));
}
END_TEST

START_TEST(remove_takes_all_its_names_or_none) {
    store_scored_and_evaluated();
    Ran ran = shell("footfall remove a nobody");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "'nobody'");
    ck_assert_double_eq(query_number("select count(w_comp) from trajectories"), 12);
    shell_ok("footfall remove a run b");
    ck_assert_double_eq(
        query_number("select (select count(*) from samples) + (select count(*) from tracks) + "
                     "(select count(*) from scores) + (select count(*) from scenes) + "
                     "(select count(*) from evaluations)"),
        0);
}
END_TEST

START_TEST(several_processes_can_create_one_database) {
    ck_assert_str_eq(shell_ok("for i in 1 2 3 4; do footfall list --json 2>&1 & done; wait"),
                     "[]\n[]\n[]\n[]\n");
}
END_TEST

Suite *store_suite(void) {
    return SUITE_OF(
        "store", a_database_of_the_first_format_opens_whole, a_newer_database_is_refused_untouched,
        another_programs_database_is_refused_untouched,
        a_file_that_is_no_database_is_refused_untouched,
        a_missing_database_is_not_created_by_reading,
        the_flag_chooses_the_file_before_the_environment_does, the_views_work_in_a_stock_sqlite3,
        a_recorded_command_can_be_run_again, what_is_not_committed_is_rolled_back,
        replacing_a_dataset_drops_what_went_stale_and_only_that, remove_takes_all_its_names_or_none,
        several_processes_can_create_one_database);
}
