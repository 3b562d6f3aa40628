#include "env/models/classical.h"
#include "env/scenario/built_in.h"
#include "tests/support/support.h"

static Ran leaderboard(const char *variables) {
    return shell("export REPORT=\"$PWD/it's here\" FOOTFALL=footfall && cd \"$SOURCE\" && "
                 "%s evaluate/studies/leaderboard.sh",
                 variables);
}

START_TEST(the_program_lists_its_models_and_scenes) {
    shell_ok("footfall list --models --csv >models && footfall list --scenes --csv >scenes");
    shell_ok("grep -x natural models && test ! -e footfall.db");
    for (const ClassicalModel *model = CLASSICAL_MODELS; model->name; model++)
        shell_ok("grep -x %s models", model->name);
    for (size_t i = 0; built_in_name(i); i++)
        shell_ok("grep -x %s scenes", built_in_name(i));
    ck_assert_int_eq(shell("footfall list --models --scenes").status, 2);
}
END_TEST

START_TEST(without_recordings_or_a_model_it_says_so_and_ranks_the_rest) {
    Ran ran = leaderboard("MODELS='orca absent' SCENES=corridor SEEDS=1");
    ck_assert_msg(ran.status == 0, "%.2000s", ran.err);
    assert_contains(ran.out, "### Realism on sample");
    assert_contains(ran.out, "the synthetic sample");
    assert_contains(ran.out, "`absent` is left out");
    assert_contains(ran.out, "| corridor | 100 / 1.");
    ck_assert_str_eq(shell_ok("ls it*/leaderboard"), "leaderboard.db\nleaderboard.md\n");

    shell_ok("cp it*/leaderboard/leaderboard.db footfall.db && "
             "footfall simulate corridor --model orca --name again && footfall paths again && "
             "footfall simulate sample --model orca --name copy && footfall evaluate sample copy");
    ck_assert_double_eq_tol(query_number("select energy from leaderboard"),
                            query_number("select energy from crowd_paths"), 1e-9);
    ck_assert_double_eq_tol(query_number("select fd from leaderboard"),
                            query_number("select value from evaluations where measure = 'fd'"),
                            1e-9);
    ck_assert_double_eq(query_number("select agent_steps from speeds"), 2000 * 125);
}
END_TEST

START_TEST(a_mistake_stops_it) {
    assert_contains(leaderboard("SEEDS=many").err, "whole number");
    Ran ran = leaderboard("MODELS=absent");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "no model could run");
}
END_TEST

Suite *leaderboard_suite(void) {
    return SUITE_OF("leaderboard", the_program_lists_its_models_and_scenes,
                    UNSANITIZED_FROM(without_recordings_or_a_model_it_says_so_and_ranks_the_rest),
                    a_mistake_stops_it);
}
