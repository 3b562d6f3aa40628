// What the shipped ccp and ccp-density policies do.
#include "tests/support/support.h"

static double effect(const char *weight, const char *end, const char *measure) {
    char query[256];
    snprintf(query, sizeof query,
             "select avg(value) from profile_effects where weight = '%s' and measure = '%s' and "
             "setting = (select %s(setting) from profile_effects where weight = '%s')",
             weight, measure, end, weight);
    return query_number(query);
}

START_TEST(each_weight_changes_its_own_behaviour) {
    shell_ok("export REPORT=\"$PWD\" FOOTFALL=footfall && (cd \"$SOURCE\" && SEEDS=3 "
             "evaluate/studies/profiles.sh) && cp profiles/profiles.db footfall.db");
    ck_assert_double_gt(effect("goal", "max", "speed"), 2 * effect("goal", "min", "speed"));
    ck_assert_double_lt(effect("collision", "max", "collisions"),
                        effect("collision", "min", "collisions") / 2);
    ck_assert_double_gt(effect("group", "max", "near_others"),
                        1.5 * effect("group", "min", "near_others"));
    ck_assert_double_gt(effect("interaction", "max", "near_objects"),
                        3 * effect("interaction", "min", "near_objects"));
}
END_TEST

static double pace(const char *model, int agents) {
    const json_t *crowd = json_array_get(
        parse_json(shell_ok("footfall simulate procedural --model %s --agents %d --name run "
                            "--seconds 90 --threads 1 >/dev/null && footfall paths run --json",
                            model, agents)),
        0);
    ck_assert_double_ge(member(crowd, "arrived"), 0.9);
    return member(crowd, "distance") / member(crowd, "seconds");
}

START_TEST(the_controller_slows_a_dense_crowd) {
    double dense = pace("ccp-density", 100);
    ck_assert_double_lt(dense, 0.9 * pace("ccp-density", 8));
    ck_assert_double_lt(dense, 0.9 * pace("ccp", 100));
}
END_TEST

Suite *ccp_shipped_suite(void) {
    return SUITE_OF("ccp_shipped", UNSANITIZED_FROM(each_weight_changes_its_own_behaviour),
                    the_controller_slows_a_dense_crowd);
}
