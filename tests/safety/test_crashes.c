#include "core/machine.h"
#include "core/random.h"
#include "tests/safety/stages.h"
#include "tests/support/support.h"
#include "tests/support/training.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define TRAINING LEARN_SMALL " --data walks --steps 4096"

enum { KILLS_PER_STAGE = 4, POLL_MICROSECONDS = 50, LARGEST_LOG_AWAITED = 60000 };

// A stage is killed at whichever of the two comes first.
typedef struct {
    double seconds;
    double log_bytes; // in the write-ahead log, so that the kill falls among the writes
} Moment;

// False if the stage ended first.
static bool kill_at(const char *stage, Moment moment) {
    char command[512];
    snprintf(command, sizeof command, "exec " FOOTFALL "%s >/dev/null 2>&1", stage);
    double deadline = machine_seconds() + moment.seconds;
    pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        execlp("sh", "sh", "-c", command, NULL);
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        struct stat log;
        if (machine_seconds() > deadline ||
            (stat("footfall.db-wal", &log) == 0 && (double)log.st_size > moment.log_bytes))
            kill(child, SIGKILL);
        usleep(POLL_MICROSECONDS);
    }
    ck_assert(status == 0 || (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL));
    return status != 0;
}

START_TEST(a_killed_stage_is_done_or_absent) {
    stages_prepare();
    const char *absent = database_fingerprint();
    Random random = random_stream(1, "kills", 0);
    size_t kills = 0;
    for (size_t i = 0; i < WRITING_STAGE_COUNT; i++) {
        const char *stage = WRITING_STAGES[i];
        stages_restore();
        double began = machine_seconds();
        shell_ok(FOOTFALL "%s", stage);
        double seconds = machine_seconds() - began;
        const char *done = database_fingerprint(), *now = done;
        ck_assert_str_ne(done, absent);
        for (int round = 0; round < KILLS_PER_STAGE; round++) {
            // What one kill leaves behind is the start of the next attempt, as it is for a user.
            if (strcmp(now, done) == 0)
                stages_restore();
            double share = random_uniform(&random);
            kills += kill_at(stage, round % 2 ? (Moment){INFINITY, share * LARGEST_LOG_AWAITED}
                                              : (Moment){share * seconds, INFINITY});
            now = database_fingerprint();
            ck_assert_msg(!strcmp(now, absent) || !strcmp(now, done), "half of: %s", stage);
        }
    }
    ck_assert_uint_ge(kills, WRITING_STAGE_COUNT);
}
END_TEST

START_TEST(a_database_killed_at_birth_is_usable) {
    write_text("a.csv", "id,t,x,y\n1,0,0,0\n1,1,1,0\n");
    Random random = random_stream(1, "births", 0);
    for (int round = 0; round < KILLS_PER_STAGE; round++) {
        shell_ok("rm -f footfall.db*");
        kill_at("ingest a.csv --unit m",
                (Moment){INFINITY, round * random_uniform(&random) * LARGEST_LOG_AWAITED - 1});
        shell_ok("footfall ingest a.csv --unit m");
        ck_assert_double_eq(query_number("SELECT count(*) FROM points"), 2);
    }
}
END_TEST

START_TEST(a_killed_training_resumes_to_the_same_weights) {
    static const char KILLED[] = TRAINING " --save-every 0 --name killed --resume";
    stages_prepare();
    // The log grows with each checkpoint, so this comes after one and before the last.
    double log_bytes = 0;
    do {
        log_bytes += 4 * LARGEST_LOG_AWAITED;
        ck_assert(kill_at(KILLED, (Moment){INFINITY, log_bytes}));
        database_fingerprint();
    } while (query_number("SELECT count(*) FROM policies") == 0);
    ck_assert_double_eq(query_number("SELECT finished FROM policies"), 0);
    shell_ok(FOOTFALL "%s && " FOOTFALL TRAINING " --name whole", KILLED);
    ck_assert_double_eq(query_number("SELECT count(DISTINCT checksum) FROM policies"), 1);
    ck_assert_double_eq(query_number("SELECT count(*) FROM curves WHERE policy = 'killed'"),
                        query_number("SELECT count(*) FROM curves WHERE policy = 'whole'"));
}
END_TEST

// The shell counts in blocks of 512 bytes. The log's index takes just this much.
#define WITH_ROOM_FOR_32_KB "ulimit -f 64; "

START_TEST(a_full_disk_leaves_the_stage_absent) {
    stages_prepare();
    const char *absent = database_fingerprint();
    for (size_t i = 0; i < WRITING_STAGE_COUNT; i++) {
        Ran ran = shell(WITH_ROOM_FOR_32_KB FOOTFALL "%s", WRITING_STAGES[i]);
        ck_assert_msg(ran.status == 1, "status %d from %s", ran.status, WRITING_STAGES[i]);
        assert_contains(ran.err, "free space");
        ck_assert_str_eq(database_fingerprint(), absent);
    }
}
END_TEST

START_TEST(a_full_disk_leaves_an_earlier_file_whole) {
    static const char *const WRITERS[][2] = {
        {"export crowd --output out/a.csv", "a.csv"},
        {"export crowd --output out/a.sqlite", "a.sqlite"},
        {"env walks --picture out/a.png", "a.png"},
    };
    stages_prepare();
    for (size_t i = 0; i < sizeof WRITERS / sizeof *WRITERS; i++) {
        Ran ran =
            shell("rm -rf out; mkdir out; echo earlier >out/%s; " WITH_ROOM_FOR_32_KB "footfall %s",
                  WRITERS[i][1], WRITERS[i][0]);
        ck_assert_msg(ran.status == 1, "status %d from %s", ran.status, WRITERS[i][0]);
        ck_assert_msg(strstr(ran.err, "free space") || strstr(ran.err, "room"), "%s", ran.err);
        ck_assert_str_eq(shell_ok("cat out/*"), "earlier\n");
    }
    Ran ran = shell("footfall export walks >/dev/full");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "No space left");
}
END_TEST

START_TEST(a_nan_keeps_the_last_good_checkpoint) {
    stages_prepare();
    // The first iteration's one update makes the weights so large that the second overflows.
    Ran ran = shell(FOOTFALL LEARN_SMALL " --data walks --name p --steps 1e4 --save-every 0 "
                                         "--set learning_rate=1000 --set epochs=1 --set "
                                         "batch_size=256 --set hidden=16,16,16,16,16,16,16,16");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "no longer finite");
    assert_contains(ran.err, "'p' stays as it was saved");
    ck_assert_double_eq(query_number("SELECT finished FROM policies"), 0);
    // Reading a policy refuses numbers that are not finite.
    shell_ok("footfall learn --name p --output p.policy");

    ran = shell(FOOTFALL LEARN_NATURAL
                " --data walks --name p --replace --set learning_rate=1 --set weight_decay=100");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "no longer a number");
    shell_ok("footfall learn --name p --output now.policy && cmp p.policy now.policy");
}
END_TEST

Suite *crashes_suite(void) {
    return SUITE_OF(
        "crashes", a_full_disk_leaves_the_stage_absent, a_full_disk_leaves_an_earlier_file_whole,
        a_nan_keeps_the_last_good_checkpoint, UNSANITIZED_FROM(a_killed_stage_is_done_or_absent),
        a_database_killed_at_birth_is_usable, a_killed_training_resumes_to_the_same_weights);
}
