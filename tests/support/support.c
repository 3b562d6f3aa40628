#include "tests/support/support.h"

#include "core/file.h"
#include "core/text.h"

#include <ftw.h>
#include <limits.h>
#include <sqlite3.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    TEST_TIMEOUT_SECONDS = 300,
    MAX_TESTS = 4096,
    MAX_KEPT = 8192,
    LARGEST_OUTPUT = 1 << 28,
    SIGNAL_BASE = 128,
    OPEN_FOLDERS = 16
};

static char run_folder[] = "/tmp/footfall-tests-XXXXXX";
static char skip_log[PATH_MAX];

static TestName test_names[MAX_TESTS];
static size_t test_count;

static char *kept_texts[MAX_KEPT];
static json_t *kept_values[MAX_KEPT];
static size_t kept_text_count, kept_value_count;

static const char *keep(char *text) {
    ck_assert_uint_lt(kept_text_count, MAX_KEPT);
    return kept_texts[kept_text_count++] = text;
}

static const char *joined(const char *folder, const char *relative) {
    Error error;
    char *path = NULL;
    assert_ok(text_format(&path, &error, "%s/%s", folder, relative), error);
    return keep(path);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

static void export_path(const char *variable, const char *path) {
    char absolute[PATH_MAX];
    setenv(variable, realpath(path, absolute) ? absolute : "/nonexistent", 1);
}

void test_environment_create(void) {
    // The runner starts in the source tree, and stands beside the program it tests.
    const char *shared = getenv("FOOTFALL_SHARED");
    export_path("SOURCE", ".");
    export_path("SHARED", shared ? shared : "../shared");
    char program[PATH_MAX], *search_path = NULL;
    if (!mkdtemp(run_folder) || !realpath("/proc/self/exe", program) ||
        asprintf(&search_path, "%.*s:%s", (int)(strrchr(program, '/') - program), program,
                 getenv("PATH")) < 0) {
        perror("cannot prepare the tests");
        exit(EXIT_FAILURE);
    }
    setenv("PATH", search_path, 1);
    free(search_path);
    snprintf(skip_log, sizeof skip_log, "%s/skipped", run_folder);
    setenv("FOOTFALL_OFFLINE", "1", 1);
    // Tests run side by side, so a thread that spins while it waits would hold up another test.
    setenv("OMP_WAIT_POLICY", "passive", 1);
    unsetenv("FOOTFALL_MIRROR");
    unsetenv("FOOTFALL_DB");
}

int test_environment_destroy(void) {
    struct stat status;
    int skipped = stat(skip_log, &status) == 0 ? (int)status.st_size : 0;
    nftw(run_folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    return skipped;
}

static void enter_test_folder(void) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s/XXXXXX", run_folder);
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    setenv("XDG_CACHE_HOME", joined(folder, ".cache"), 1);
}

static void release_kept(void) {
    while (kept_text_count)
        free(kept_texts[--kept_text_count]);
    while (kept_value_count)
        json_decref(kept_values[--kept_value_count]);
}

void suite_add_loop(Suite *suite, const char *name, const TTest *test, int rounds) {
    if (test_count == MAX_TESTS) {
        fputs("too many tests; raise MAX_TESTS\n", stderr);
        exit(EXIT_FAILURE);
    }
    test_names[test_count++] = (TestName){name, test->name};
    TCase *test_case = (tcase_create)(test->name);
    tcase_add_checked_fixture(test_case, enter_test_folder, release_kept);
    tcase_set_timeout(test_case, TEST_TIMEOUT_SECONDS);
    tcase_add_loop_test(test_case, test, 0, rounds);
    suite_add_tcase(suite, test_case);
}

Suite *suite_from(const char *name, const TTest *const *tests) {
    Suite *suite = suite_create(name);
    for (; *tests; tests++)
        suite_add_loop(suite, name, *tests, 1);
    return suite;
}

const TestName *test_name(size_t index) {
    return index < test_count ? &test_names[index] : NULL;
}

void test_skip(const char *reason) {
    fprintf(stderr, "skipped %s: %s\n", tcase_name(), reason);
    // One byte per test, because the tests are other processes than the one that counts them.
    FILE *log = fopen(skip_log, "a");
    ck_assert(log && fputc('.', log) != EOF && fclose(log) == 0);
}

const char *source_path(const char *relative) {
    return joined(getenv("SOURCE"), relative);
}

const char *shared_path(const char *relative) {
    const char *path = joined(getenv("SHARED"), relative);
    if (access(path, R_OK) == 0)
        return path;
    test_skip("it needs the real data, which is not here (set FOOTFALL_SHARED)");
    return NULL;
}

void write_text(const char *path, const char *text) {
    Error error;
    assert_ok(file_write(path, text, strlen(text), &error), error);
}

const char *read_text(const char *path) {
    Error error;
    Bytes bytes;
    assert_ok(file_read(path, LARGEST_OUTPUT, &bytes, &error), error);
    return keep(bytes.data);
}

__attribute__((format(printf, 1, 0))) static Ran run_formatted(const char *format,
                                                               va_list arguments) {
    char *command = NULL, *captured = NULL;
    ck_assert_int_ge(vasprintf(&command, format, arguments), 0);
    ck_assert_int_ge(asprintf(&captured, "(%s\n) >.stdout 2>.stderr </dev/null", keep(command)), 0);
    int status = system(keep(captured));
    Ran ran = {WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_BASE + WTERMSIG(status),
               read_text(".stdout"), read_text(".stderr")};
    // A sanitizer's exit status could pass for an expected failure.
    ck_assert_msg(!strstr(ran.err, "Sanitizer") && !strstr(ran.err, "runtime error:"),
                  "%.500s: %.3000s", command, ran.err);
    return ran;
}

Ran shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Ran ran = run_formatted(format, arguments);
    va_end(arguments);
    return ran;
}

const char *shell_ok(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Ran ran = run_formatted(format, arguments);
    va_end(arguments);
    ck_assert_msg(ran.status == 0, "status %d from %.500s: %.2000s", ran.status, format, ran.err);
    return ran.out;
}

const json_t *parse_json(const char *text) {
    json_error_t problem;
    json_t *value = json_loads(text, 0, &problem);
    ck_assert_msg(value, "%s in: %.2000s", problem.text, text);
    ck_assert_uint_lt(kept_value_count, MAX_KEPT);
    return kept_values[kept_value_count++] = value;
}

double member(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    ck_assert_msg(json_is_number(value), "no number named '%s'", key);
    return json_number_value(value);
}

double query_number(const char *sql) {
    sqlite3 *connection = NULL;
    sqlite3_stmt *query = NULL;
    bool answered =
        sqlite3_open_v2("footfall.db", &connection, SQLITE_OPEN_READWRITE, NULL) == SQLITE_OK &&
        sqlite3_prepare_v2(connection, sql, -1, &query, NULL) == SQLITE_OK &&
        sqlite3_step(query) == SQLITE_ROW && sqlite3_column_type(query, 0) != SQLITE_NULL;
    ck_assert_msg(answered, "no number from \"%s\": %s", sql, sqlite3_errmsg(connection));
    double number = sqlite3_column_double(query, 0);
    sqlite3_finalize(query);
    sqlite3_close(connection);
    return number;
}
