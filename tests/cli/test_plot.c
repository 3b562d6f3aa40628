#include "tests/support/support.h"

START_TEST(rows_become_lines_in_panels) {
    shell_ok(
        "footfall list && footfall plot \"select column1, column2, column3 as speed, column4 as "
        "flow from (values "
        "('north', 'a', 1, 10), ('north', 7, 1, 30), ('south', 'a', 2, 45.5))\" --output out.csv");
    const char *data = read_text("out.csv");
    assert_contains(data, "south,a,,2,,45.5,,,,speed,flow");
    assert_contains(data, "north,7,,1,,30");
    shell_ok("footfall plot 'select 1, 2' --title '<b>' --output out.svg");
    assert_contains(read_text("out.svg"), "<svg");
    shell_ok("footfall plot \"select 'a', 1, 2\" --points a --same-axes --output out.svg");
    assert_contains(shell("footfall plot \"select 'a', 1, 2\" --black b --output out.svg").err,
                    "no line 'b'");
}
END_TEST

START_TEST(unsuitable_queries_are_refused) {
    const char *cases[][2] = {{"select 1", "1 columns"},
                              {"select 1, 'x'", "must be numbers"},
                              {"select 1, 2 where 0", "no rows"}};
    shell_ok("footfall list");
    for (size_t i = 0; i < 3; i++) {
        Ran ran = shell("footfall plot \"%s\" --output out.png || test -e out.png", cases[i][0]);
        ck_assert_int_eq(ran.status, 1);
        assert_contains(ran.err, cases[i][1]);
    }
}
END_TEST

Suite *plot_suite(void) {
    return SUITE_OF("plot", rows_become_lines_in_panels, unsuitable_queries_are_refused);
}
