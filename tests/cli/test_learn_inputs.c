#include "tests/support/support.h"

#include <unistd.h>

#define BY_TRIAL                                                                                   \
    "footfall learn --recipe perception --name trial --threads 1 --steps 1 --set learners=4 "      \
    "--set buffer_size=256 --set batch_size=128 --set scenes=circle:4"

START_TEST(a_method_without_data_starts_a_database) {
    Ran refused = shell(BY_TRIAL " --data sample");
    ck_assert_int_eq(refused.status, 1);
    assert_contains(refused.err, "from no data");
    assert_contains(shell(BY_TRIAL " --set data=sample").err, "remove the key 'data'");
    assert_contains(shell("footfall learn --recipe natural --name x").err, "no such database");
    ck_assert(access("footfall.db", F_OK) != 0);
    shell_ok(BY_TRIAL " && footfall learn --name trial --resume --steps 600 --threads 1");
    ck_assert_double_ge(query_number("select decisions from policies where data = ''"), 600);
}
END_TEST

START_TEST(a_recipe_says_what_it_learns_from) {
    ck_assert_str_eq(shell_ok("for recipe in natural locomotion perception; do "
                              "footfall learn --recipe $recipe --name x --show-inputs --csv | sed "
                              "'1d; s/ped1.*//'; done"),
                     "tracks,\"\nclips,walk\nnothing,\n");
    assert_contains(
        shell("footfall ingest sample && footfall learn --recipe locomotion --name x --data sample")
            .err,
        "no motion clips named 'sample'");
}
END_TEST

Suite *learn_inputs_suite(void) {
    return SUITE_OF("learn_inputs", a_method_without_data_starts_a_database,
                    a_recipe_says_what_it_learns_from);
}
