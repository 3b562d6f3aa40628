#include "tests/support/support.h"

// People on their way along a corridor that is 1 m wide and 20 m long.
static Ran walk_corridor(int people, const char *model, const char *population) {
    shell_ok("printf '%%s\\n' '[scene]' 'walkable = POLYGON((0 0, 40 0, 40 1, 0 1, 0 0))' "
             "'[goal end]' 'area = POINT(39 0.5)' '[population p]' 'speed = 1' '%s' '[source]' "
             "'area = POLYGON((0 0, 20 0, 20 1, 0 1, 0 0))' 'goals = end' 'population = p' "
             "'count = %d' >lane.scenario",
             population, people);
    Ran ran =
        shell("footfall simulate lane.scenario --model %s --seconds 3 --name run --json", model);
    ck_assert_msg(ran.status == 0, "%s", ran.err);
    return ran;
}

START_TEST(a_model_that_learned_in_thin_crowds_says_when_it_is_in_a_dense_one) {
    Ran dense = walk_corridor(40, "natural", "");
    assert_contains(dense.err, "'natural' is of a kind that was trained at up to 1.2");
    // The walls count: over the whole disc of 2 m it would be under 1.
    ck_assert_double_eq_tol(member(parse_json(dense.out), "crowding"), 3, 1);
    ck_assert(!strstr(walk_corridor(4, "natural", "").err, "trained"));
}
END_TEST

START_TEST(only_the_learned_models_that_walk_are_warned_of) {
    ck_assert(!strstr(walk_corridor(40, "lifelike", "").err, "trained"));
    ck_assert(!strstr(walk_corridor(40, "natural", "model = orca").err, "trained"));
    assert_contains(walk_corridor(40, "orca", "model = natural").err, "'natural' is of a kind");
}
END_TEST

Suite *crowding_suite(void) {
    return SUITE_OF("crowding", a_model_that_learned_in_thin_crowds_says_when_it_is_in_a_dense_one,
                    only_the_learned_models_that_walk_are_warned_of);
}
