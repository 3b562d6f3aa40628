// What the library does for itself, held to the libraries that it does without.
#include "core/checksum.h"
#include "core/crew.h"
#include "core/json.h"
#include "core/json_text.h"
#include "core/memory.h"
#include "core/random.h"
#include "core/text.h"
#include "learn/network/multiply.h"
#include "tests/support/support.h"

#include <math.h>
#include <stdatomic.h>

START_TEST(numbers_read_exactly_as_strtod_reads_them) {
    Random random = random_stream(1, "test", 0);
    size_t wrong = 0;
    for (int i = 0; i < 20000; i++) {
        char text[400];
        double value = random_normal(&random) * pow(10, random_between(&random, -20, 90));
        snprintf(text, sizeof text, i % 2 ? "%.*g" : "%.*f", i % 19, i % 3 ? value : sin(value));
        wrong += !text_to_number(text, &value) || value != strtod(text, NULL);
    }
    ck_assert_uint_eq(wrong, 0);
    const char *refused[] = {"", "-", ".", "1e", "1,5", "1.2.3", "nan", "inf", "1e999", "1 "};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        ck_assert_msg(!text_to_number(refused[i], &(double){0}), "'%s'", refused[i]);
}
END_TEST

START_TEST(checksums_are_those_of_sha256sum_however_the_bytes_come) {
    char text[200];
    for (size_t i = 0; i < sizeof text; i++)
        text[i] = (char)('a' + i % 26);
    const int sizes[] = {0, 55, 56, 64, 200};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        size_t size = (size_t)sizes[i];
        Checksum checksum;
        checksum_begin(&checksum);
        checksum_add(&checksum, text, size / 3);
        checksum_add(&checksum, text + size / 3, size - size / 3);
        const char *expected = shell_ok("printf '%.*s' | sha256sum", sizes[i], text);
        assert_contains(expected, checksum_end(&checksum).hex);
        assert_contains(expected, checksum_of(text, size).hex);
    }
}
END_TEST

START_TEST(json_reads_what_jansson_writes) {
    const char *original = "a\"b\\c/\n\t\x01 \xC3\xA9 \xE2\x82\xAC \xF0\x9F\x9A\xB6";
    json_t *object = json_pack("{s[{}[]fb] ss sI}", "list", 1.5, 1, "text", original, "seed",
                               (json_int_t)INT64_MIN + 1);
    char *written = json_dumps(object, JSON_ENSURE_ASCII | JSON_INDENT(1)), *text = NULL;
    JsonText read = json_text_check(written), list = json_text_member(read, "list");
    Error error;
    int64_t seed = 0;
    assert_ok(json_text_string(json_text_member(read, "text"), &text, &error), error);
    ck_assert_str_eq(text, original);
    ck_assert(json_text_integer(json_text_member(read, "seed"), &seed) && seed == INT64_MIN + 1);
    ck_assert_uint_eq(json_text_length(list), 4);
    ck_assert(!json_text_integer(json_text_item(list, 2), &seed));
    ck_assert(!json_text_member(read, "lis").start && !json_text_item(list, 4).start);
    for (size_t length = strlen(written); length-- > 0;) {
        written[length] = '\0';
        ck_assert(!json_text_check(written).start);
    }
    free(text);
    free(written);
    json_decref(object);
}
END_TEST

START_TEST(products_are_right_at_every_width) {
    enum { ROWS = 13, DEPTH = 9, COLUMNS = 70 };
    Random random = random_stream(1, "test", 0);
    float left[ROWS * DEPTH], right[DEPTH * COLUMNS], product[ROWS * COLUMNS];
    float rectified[ROWS * COLUMNS], alone[COLUMNS];
    for (size_t i = 0; i < COUNT_OF(right); i++)
        left[i % COUNT_OF(left)] = (float)random_normal(&random), right[i] = cosf((float)i);
    double worst = 0;
    size_t inexact = 0;
    for (size_t columns = 1; columns <= COLUMNS; columns++) {
        size_t rows = 1 + columns % ROWS;
        multiply_plainly(left, right, rows, DEPTH, columns, product);
        multiply_and_rectify(left, right, left, rows, DEPTH, columns, rectified);
        multiply_plainly(left + (rows - 1) * DEPTH, right, 1, DEPTH, columns, alone);
        ck_assert_mem_eq(alone, product + (rows - 1) * columns, columns * sizeof *alone);
        for (size_t i = 0; i < rows * columns; i++) {
            inexact += rectified[i] != fmaxf(product[i] + left[i % columns], 0);
            double sum = 0;
            for (size_t k = 0; k < DEPTH; k++)
                sum += (double)left[i / columns * DEPTH + k] * right[k * columns + i % columns];
            worst = fmax(worst, fabs(sum - product[i]));
        }
    }
    ck_assert_double_lt(worst, 1e-5);
    ck_assert_uint_eq(inexact, 0);
}
END_TEST

enum { PIECES = 500, WORKERS = 3 };

typedef struct {
    Job job;
    atomic_int taken;
    int done[WORKERS];
} Counting;

static void count_pieces(Job *job, int worker) {
    Counting *counting = (Counting *)job;
    while (atomic_fetch_add(&counting->taken, 1) < PIECES)
        counting->done[worker]++;
}

START_TEST(a_crew_has_done_every_piece_once_when_it_returns) {
    Crew *crew = NULL;
    Error error;
    assert_ok(crew_create(WORKERS, &crew, &error), error);
    size_t wrong = 0;
    for (int round = 0; round < 200; round++) {
        Counting counting = {.job = {count_pieces}};
        crew_run(crew, &counting.job);
        wrong += counting.done[0] + counting.done[1] + counting.done[2] != PIECES;
    }
    ck_assert_uint_eq(wrong, 0);
    crew_free(crew);
}
END_TEST

Suite *own_libraries_suite(void) {
    return SUITE_OF("own_libraries", numbers_read_exactly_as_strtod_reads_them,
                    checksums_are_those_of_sha256sum_however_the_bytes_come,
                    json_reads_what_jansson_writes, products_are_right_at_every_width,
                    a_crew_has_done_every_piece_once_when_it_returns);
}
