// Runs every suite. tests/FOLDER/test_NAME.c defines `Suite *NAME_suite(void)`, and the Makefile
// lists them in suites.h. CK_RUN_SUITE=NAME runs one.
#include "learn/network/blas_threads.h"
#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>

#define SUITE(name) Suite *name##_suite(void);
#include "suites.h"
#undef SUITE

int main(void) {
    test_environment_create();
    blas_threads_switch_off();
    SRunner *runner = srunner_create(NULL);
#define SUITE(name) srunner_add_suite(runner, name##_suite());
#include "suites.h"
#undef SUITE
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    int passed = srunner_ntests_run(runner) - failed;
    srunner_free(runner);
    int skipped = test_environment_destroy();
    printf("%d passed, %d failed, %d skipped\n", passed - skipped, failed, skipped);
    // A suite may be empty under the sanitizers. Otherwise that means a mistyped name.
    return failed || (!passed && !SANITIZED) ? EXIT_FAILURE : EXIT_SUCCESS;
}
