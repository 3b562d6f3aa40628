#include "db/datasets.h"
#include "db/evaluations.h"
#include "db/tracks.h"
#include "tests/safety/stages.h"
#include "tests/support/support.h"
#include "tests/support/training.h"

#include <stdlib.h>

START_TEST(stages_run_side_by_side_on_one_database) {
    stages_prepare();
    shell_ok("start() { " FOOTFALL "\"$@\" & pids=\"$pids $!\"; }; "
             "start ingest crowd.csv --name copy; start characterize walks crowd; "
             "start " LEARN_SMALL " --data walks --name p --steps 512 --save-every 0; "
             "start simulate walks --model orca --name a; "
             "start simulate walks --model orca --name b; "
             "start evaluate walks crowd --json --resamples 0; "
             "for pid in $pids; do wait $pid || failed=1; done; [ -z \"$failed\" ]");
    database_fingerprint();
    ck_assert_double_eq(query_number("SELECT count(*) FROM datasets"), 5);
    ck_assert_double_eq(
        query_number("SELECT count(DISTINCT samples) FROM (SELECT count(*) AS "
                     "samples FROM points WHERE dataset <> 'walks' GROUP BY dataset)"),
        1);
    ck_assert_double_eq(query_number("SELECT count(*) FROM scorings"), 2);
    ck_assert_double_eq(query_number("SELECT finished FROM policies"), 1);
    ck_assert_double_gt(query_number("SELECT count(*) FROM evaluations"), 0);
}
END_TEST

START_TEST(a_reader_keeps_its_dataset_while_it_is_replaced) {
    stages_prepare();
    double samples = query_number("SELECT count(*) FROM points WHERE dataset = 'walks'");
    Store *store = NULL;
    Dataset dataset;
    Recording recording;
    Error error;
    // With the log on, as during a training, a writer need not wait for a reader.
    shell_ok("sqlite3 footfall.db 'pragma journal_mode = wal'");
    assert_ok(store_open("footfall.db", STORE_EXISTING, &store, &error) &&
                  store_begin_reading(store, &error) &&
                  store_load_dataset(store, "walks", &dataset, &error),
              error);
    shell_ok("footfall ingest crowd.csv --name walks --replace");
    assert_ok(store_load_recording(store, &dataset, &recording, &error), error);
    store_end_reading(store);
    ck_assert_double_eq((double)recording_sample_count(&recording), samples);

    // A result about the old dataset is not attached to the new one.
    json_t *numbers = json_pack("{sf}", "kld", 0.5);
    assert_ok(store_begin(store, (Provenance){"evaluate", "", NULL}, &error), error);
    ck_assert(!store_put_evaluation(store, &dataset, &dataset, numbers, &error));
    assert_contains(error.message, "another process replaced or removed a dataset");
    json_decref(numbers);
    recording_free(&recording);
    dataset_free(&dataset);
    store_close(store);
}
END_TEST

START_TEST(an_export_is_always_of_one_whole_version) {
    stages_prepare();
    shell_ok("footfall export walks --output walks.csv");
    const char *lengths = shell_ok(
        "(for file in crowd walks crowd walks; do "
        "   footfall ingest $file.csv --name walks --replace >/dev/null || exit; done; touch over) "
        "& "
        "for _ in $(seq 8); do footfall export walks | grep -cv '^#'; [ -e over ] && break; done | "
        "grep -vx -e $(grep -cv '^#' walks.csv) -e $(grep -cv '^#' crowd.csv); wait $!");
    ck_assert_str_eq(lengths, "");
}
END_TEST

START_TEST(a_second_writer_says_that_it_waits_and_readers_do_not_wait) {
    stages_prepare();
    Store *store = NULL;
    Error error;
    assert_ok(store_open("footfall.db", STORE_EXISTING, &store, &error) &&
                  store_begin(store, (Provenance){"simulate", "", NULL}, &error),
              error);
    shell_ok("(footfall remove crowd 2>said; echo $? >status) & footfall list && "
             "until grep -q 'waiting until another process' said; do sleep 0.05; done");
    store_close(store);
    ck_assert_str_eq(shell_ok("until [ -s status ]; do sleep 0.05; done; cat status"), "0\n");
    ck_assert_double_eq(query_number("SELECT count(*) FROM datasets"), 1);
}
END_TEST

START_TEST(sqlite3_watches_a_training_and_a_hangup_saves_it) {
    stages_prepare();
    // No timeout is set, so any lock would fail the query.
    Ran ran = shell(FOOTFALL LEARN_SMALL
                    " --data walks --name p --steps 1e9 --save-every 0 & pid=$!; " UNTIL_TRAINING
                    "saved=0; while [ $saved -lt 768 ]; do saved=$(sqlite3 footfall.db "
                    "  'SELECT coalesce(max(decisions), 0) FROM curves') || break; done; "
                    "echo $saved; kill -TERM $pid; wait $pid");
    ck_assert_double_ge(strtod(ran.out, NULL), 768);
    assert_contains(ran.err, "continue with --resume");
    ran = shell("env --default-signal=HUP " FOOTFALL
                "learn --name p --resume & pid=$!; " UNTIL_TRAINING "kill -HUP $pid; wait $pid");
    assert_contains(ran.err, "continue with --resume");
}
END_TEST

START_TEST(a_closed_pipe_ends_quietly) {
    static const char *const PRINTERS[] = {"export crowd", "sql 'SELECT * FROM points' --csv"};
    stages_prepare();
    for (size_t i = 0; i < 2 * sizeof PRINTERS / sizeof *PRINTERS; i++) {
        // Service managers start programs with the signal ignored.
        Ran ran =
            shell("%s footfall %s | head -n 1", i % 2 ? "trap '' PIPE;" : "", PRINTERS[i / 2]);
        ck_assert_str_ne(ran.out, "");
        ck_assert_str_eq(ran.err, "");
    }
    // A stage prints its result only once it is stored, and a training saves before it ends.
    ck_assert_str_eq(shell("footfall simulate walks --model orca --name a | true").err, "");
    shell_ok(FOOTFALL LEARN_SMALL " --data walks --name p --steps 1e9 2>&1 | true");
    ck_assert_double_eq(query_number("SELECT count(*) FROM datasets WHERE name = 'a'"), 1);
    ck_assert_double_gt(query_number("SELECT decisions FROM policies"), 0);
}
END_TEST

Suite *sharing_suite(void) {
    return SUITE_OF("sharing", a_reader_keeps_its_dataset_while_it_is_replaced,
                    a_second_writer_says_that_it_waits_and_readers_do_not_wait,
                    UNSANITIZED_FROM(stages_run_side_by_side_on_one_database),
                    an_export_is_always_of_one_whole_version,
                    sqlite3_watches_a_training_and_a_hangup_saves_it, a_closed_pipe_ends_quietly);
}
