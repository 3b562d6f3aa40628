// Shared by all suites. Each test runs in its own process and its own empty working folder, with
// FOOTFALL_OFFLINE=1, no mirror and an empty cache.
#pragma once

#include "core/error.h"

#include <check.h>
#include <jansson.h>

Suite *suite_from(const char *name, const TTest *const *tests);
#define SUITE_OF(name, ...) suite_from((name), (const TTest *const[]){__VA_ARGS__, NULL})
// Adds a test to the suite of that name, to be run with `_i` from 0 to `rounds` - 1.
void suite_add_loop(Suite *suite, const char *name, const TTest *test, int rounds);
// The runner knows only the tests that were added in those two ways.
#define tcase_create(name) use_SUITE_OF_or_suite_add_loop
#ifdef __SANITIZE_ADDRESS__
enum { SANITIZED = true };
#else
enum { SANITIZED = false };
#endif
// In SUITE_OF: this test and those after it gain nothing from the sanitizers, and run only without.
#define UNSANITIZED_FROM(test) (SANITIZED ? NULL : (test))

// Fails the test with the product's message if the call, which reports to `error`, returns false.
#define assert_ok(call, error) ck_assert_msg((call), "%s", (error).message)
#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr((text), (part)), "expected \"%s\" in: %.2000s", (part), (text))

// Texts and values returned below live until the test ends.

// A path in the source tree.
const char *source_path(const char *relative);
// A path in the folder of real data. Without that folder it reports the test as skipped and returns
// NULL, upon which the test returns.
const char *shared_path(const char *relative);
// Says why the running test does nothing here. The test then returns.
void test_skip(const char *reason);

void write_text(const char *path, const char *text);
const char *read_text(const char *path);

typedef struct {
    int status; // 128 + the signal, if one ended it
    const char *out, *err;
} Ran;

// Runs a shell command in which `footfall` is the program under test, $SOURCE the source tree and
// $SHARED the folder of real data.
__attribute__((format(printf, 1, 2))) Ran shell(const char *format, ...);
// The same, failing the test unless the command succeeds. Returns standard output.
__attribute__((format(printf, 1, 2))) const char *shell_ok(const char *format, ...);

const json_t *parse_json(const char *text);
// A numeric member of an object; the test fails without it.
double member(const json_t *object, const char *key);
// The single number that a query on ./footfall.db gives.
double query_number(const char *sql);

// The rest is for the test runner.

typedef struct {
    const char *suite, *test;
} TestName;

// Of the suites made so far. NULL after the last.
const TestName *test_name(size_t index);

// The second returns how many tests were skipped.
void test_environment_create(void);
int test_environment_destroy(void);
