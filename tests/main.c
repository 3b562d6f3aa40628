// Runs the tests. tests/FOLDER/test_NAME.c defines `Suite *NAME_suite(void)`, and the build lists
// them in suites.h. From the environment:
//
//     CK_RUN_SUITE, CK_RUN_CASE   run only this suite, or this test
//     TEST_JOBS                   so many tests at a time; 1 by default
//     TEST_TIMES                  if set, print each test's seconds of CPU time and on the clock
#include "core/machine.h"
#include "learn/network/blas_threads.h"
#include "tests/support/support.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define SUITE(name) Suite *name##_suite(void);
#include "suites.h"
#undef SUITE

// In memory that all workers share.
typedef struct {
    atomic_size_t next_test;
    atomic_int passed, failed;
} Scoreboard;

static bool is_chosen(const char *variable, const char *name) {
    const char *wanted = getenv(variable);
    return !wanted || !*wanted || strcmp(wanted, name) == 0;
}

static double children_seconds(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

static void run_test(SRunner *runner, const TestName *name, Scoreboard *board) {
    int failed_before = srunner_ntests_failed(runner);
    double cpu = children_seconds(), began = machine_seconds();
    srunner_run(runner, name->suite, name->test, CK_SILENT);
    if (getenv("TEST_TIMES"))
        printf("%7.2f %7.2f  %s: %s\n", children_seconds() - cpu, machine_seconds() - began,
               name->suite, name->test);
    if (srunner_ntests_failed(runner) == failed_before) {
        board->passed++;
    } else {
        TestResult **failures = srunner_failures(runner);
        TestResult *failure = failures[failed_before];
        printf("FAILED %s: %s\n%s:%d: %s\n", name->suite, name->test, tr_lfile(failure),
               tr_lno(failure), tr_msg(failure));
        free((void *)failures);
        board->failed++;
    }
    fflush(stdout);
}

static void work(SRunner *runner, Scoreboard *board) {
    for (const TestName *name = NULL; (name = test_name(board->next_test++));)
        if (is_chosen("CK_RUN_SUITE", name->suite) && is_chosen("CK_RUN_CASE", name->test))
            run_test(runner, name, board);
}

// A worker that dies counts as a failure, since the test that it held has no result.
static void work_together(SRunner *runner, long workers, Scoreboard *board) {
    for (long i = 0; i < workers; i++) {
        pid_t worker = fork();
        if (worker == 0) {
            work(runner, board);
            _exit(EXIT_SUCCESS);
        }
        board->failed += worker < 0;
    }
    for (int status = 0; wait(&status) > 0;)
        board->failed += status != 0;
}

int main(void) {
    Scoreboard *board =
        mmap(NULL, sizeof *board, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (board == MAP_FAILED) {
        perror("cannot prepare the tests");
        return EXIT_FAILURE;
    }
    test_environment_create();
    blas_threads_switch_off();
    SRunner *runner = srunner_create(NULL);
#define SUITE(name) srunner_add_suite(runner, name##_suite());
#include "suites.h"
#undef SUITE
    const char *jobs = getenv("TEST_JOBS");
    long workers = jobs ? strtol(jobs, NULL, 10) : 1;
    if (workers > 1)
        work_together(runner, workers, board);
    else
        work(runner, board);
    srunner_free(runner);
    int skipped = test_environment_destroy(), passed = board->passed, failed = board->failed;
    printf("%d passed, %d failed, %d skipped\n", passed - skipped, failed, skipped);
    // A suite may be empty under the sanitizers. Otherwise that means a mistyped name.
    return failed || (!passed && !SANITIZED) ? EXIT_FAILURE : EXIT_SUCCESS;
}
