// Between commands a database is one plain file, which anyone who may read it can read.
#include "db/datasets.h"
#include "tests/support/support.h"
#include "tests/support/training.h"
#include "tests/support/walks.h"

#include <unistd.h>

static void assert_at_rest(void) {
    ck_assert_str_eq(shell_ok("ls footfall.db*"), "footfall.db\n");
    ck_assert_str_eq(shell_ok("sqlite3 footfall.db 'pragma journal_mode'"), "delete\n");
}

START_TEST(every_ending_but_a_kill_leaves_one_plain_file) {
    const char *const commands[] = {
        "footfall ingest sample",
        "footfall paths sample --per-person --json | true",
        "footfall export sample | true",
        "! footfall remove sample nobody",
        ("footfall " LEARN_SMALL " --name p --steps 512 --save-every 0 --threads 1"),
        "sqlite3 footfall.db 'pragma journal_mode = wal' && footfall list",
    };
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        shell_ok("%s", commands[i]);
        assert_at_rest();
    }
    shell_ok("cp footfall.db before && footfall list && footfall export sample && "
             "footfall sql 'select 1' && cmp footfall.db before");
}
END_TEST

START_TEST(a_writer_waits_for_a_reader_of_the_plain_file_and_other_readers_do_not) {
    store_walks((Dataset){.name = "a"}, random_walks(1, 3));
    Store *store = NULL;
    Error error;
    Dataset dataset;
    assert_ok(store_open("footfall.db", STORE_EXISTING, &store, &error) &&
                  store_begin_reading(store, &error) &&
                  store_load_dataset(store, "a", &dataset, &error),
              error);
    shell_ok("touch said; (footfall remove a 2>said; echo $? >status) & "
             "until grep -q 'waiting until' said; do sleep 0.05; done; footfall export a");
    dataset_free(&dataset);
    store_close(store);
    ck_assert_str_eq(shell_ok("until [ -s status ]; do sleep 0.05; done; cat status"), "0\n");
    assert_at_rest();
}
END_TEST

// Returns what goes before a command to run it as someone who may not write ./shelf/footfall.db.
// Permissions do not bind root, so there it is an ordinary user, who needs a way to the program.
static const char *shelve(const char *folder_mode) {
    shell_ok("mkdir shelf && cp footfall.db shelf && chmod 444 shelf/footfall.db && "
             "chmod %s shelf && cp \"$(command -v footfall)\" . && chmod a+rx footfall . && "
             "chmod a+x ..",
             folder_mode);
    return geteuid() == 0 ? "setpriv --reuid 65534 --regid 65534 --clear-groups" : "";
}

static void assert_readable(const char *as_guest, const char *dataset) {
    assert_contains(shell_ok("%s ./footfall --db shelf/footfall.db list", as_guest), dataset);
    shell_ok("%s ./footfall --db shelf/footfall.db export %s >guest.csv", as_guest, dataset);
    Ran ran = shell("%s ./footfall --db shelf/footfall.db remove %s", as_guest, dataset);
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "copy it to a folder of your own");
    ck_assert_str_eq(shell_ok("chmod u+w shelf && cmp footfall.db shelf/footfall.db && ls shelf"),
                     "footfall.db\n");
    shell_ok("footfall export %s | cmp - guest.csv", dataset);
}

static const char *const FOLDER_MODES[] = {"555", "777"};

START_TEST(a_guest_reads_it_and_leaves_nothing) {
    store_walks((Dataset){.name = "walks"}, random_walks(1, 3));
    const char *as_guest = shelve(FOLDER_MODES[_i]);
    ck_assert_str_eq(
        shell_ok("%s sqlite3 shelf/footfall.db 'select count(*) from points'", as_guest), "9\n");
    assert_readable(as_guest, "walks");
}
END_TEST

START_TEST(a_guest_reads_one_of_an_earlier_release) {
    shell_ok("gunzip <\"$SOURCE/tests/release/0.1.0/footfall.db.gz\" >footfall.db");
    assert_readable(shelve(FOLDER_MODES[_i]), "few");
    assert_at_rest();
}
END_TEST

// What DuckDB and other engines refuse.
START_TEST(the_views_keep_to_standard_sql) {
    shell_ok("footfall list");
    ck_assert_str_eq(
        shell_ok("sqlite3 footfall.db \"select name from sqlite_master where type = 'view' and "
                 "(sql like '%%iif(%%' or sql like '%%cross join%% on %%')\""),
        "");
}
END_TEST

Suite *at_rest_suite(void) {
    Suite *suite = SUITE_OF("at_rest", every_ending_but_a_kill_leaves_one_plain_file,
                            a_writer_waits_for_a_reader_of_the_plain_file_and_other_readers_do_not,
                            the_views_keep_to_standard_sql);
    suite_add_loop(suite, "at_rest", a_guest_reads_it_and_leaves_nothing, 2);
    suite_add_loop(suite, "at_rest", a_guest_reads_one_of_an_earlier_release, 2);
    return suite;
}
