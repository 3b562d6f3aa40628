#include "core/memory.h"
#include "core/random.h"
#include "ingest/text/number.h"
#include "ingest/text/timestamp.h"
#include "tests/support/support.h"

#include <math.h>
#include <stdio.h>

START_TEST(numbers_are_those_of_strtod) {
    Random random = random_stream(1, "numbers", 0);
    size_t wrong = 0;
    for (int i = 0; i < 40000; i++) {
        char text[64];
        double value = random_normal(&random) * pow(10, random_between(&random, -12, 18)), read = 0;
        snprintf(text, sizeof text, i % 2 ? "%.*e" : "%.*f", (int)random_below(&random, 21), value);
        wrong += !number_parse(span_of(text), DECIMAL_POINT, &read) || read != strtod(text, NULL);
        wrong += i % 8 == 0 && strtod(number_text(value).text, NULL) != value;
    }
    ck_assert_uint_eq(wrong, 0);
    double midway = 0;
    ck_assert(number_parse(span_of("9007199254740993.001"), DECIMAL_POINT, &midway));
    ck_assert(midway == 9007199254740994.0);
}
END_TEST

START_TEST(typeset_numbers) {
    const struct {
        const char *text;
        DecimalMark mark;
        double value; // NaN if it is to be refused
    } cases[] = {{"1,234", DECIMAL_POINT, 1234},
                 {"1,234", DECIMAL_COMMA, 1.234},
                 {"1.234,5", DECIMAL_COMMA, 1234.5},
                 {"−1 234.5", DECIMAL_POINT, -1234.5},
                 {"1'234'567", DECIMAL_POINT, 1234567},
                 {"+.5", DECIMAL_POINT, 0.5},
                 {"1,5", DECIMAL_POINT, NAN},
                 {"0,234", DECIMAL_POINT, NAN},
                 {"1 2", DECIMAL_POINT, NAN},
                 {"nan", DECIMAL_POINT, NAN},
                 {"1e999", DECIMAL_POINT, NAN},
                 {"0x10", DECIMAL_POINT, NAN},
                 {"1e", DECIMAL_POINT, NAN},
                 {"-", DECIMAL_POINT, NAN}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double value = 0;
        bool read = number_parse(span_of(cases[i].text), cases[i].mark, &value);
        ck_assert_msg(read ? value == cases[i].value : isnan(cases[i].value), "%s", cases[i].text);
    }
}
END_TEST

START_TEST(timestamps) {
    double seconds = 0;
    ck_assert(timestamp_parse(span_of("2024-02-29T01:02:03,5-05:30"), &seconds));
    ck_assert(seconds == 1709188323.5);
    ck_assert(timestamp_parse(span_of("01:02.5"), &seconds) && seconds == 62.5);
    const char *same[] = {"17/05/2024 10:30:00.25", "5/17/2024 10:30:00.25 AM",
                          "17.5.2024 10:30:00:250"};
    for (size_t i = 0; i < COUNT_OF(same); i++)
        ck_assert_msg(timestamp_parse(span_of(same[i]), &seconds) && seconds == 1715941800.25, "%s",
                      same[i]);
    const char *refused[] = {
        "10:30:00:12",         "13/13/2024 10:00:00", "01.13.2024 10:00:00",
        "2023-02-29T00:00:00", "01/02/2024 10:00:00", "10:30",
        "2024-05-17",          "2024-05-17T25:00:00", "2024-05-17T10:00:00 CET"};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        ck_assert_msg(!timestamp_parse(span_of(refused[i]), &seconds), "%s", refused[i]);
}
END_TEST

Suite *cells_suite(void) {
    return SUITE_OF("cells", numbers_are_those_of_strtod, typeset_numbers, timestamps);
}
