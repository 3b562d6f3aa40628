// The shipped perception policy's targets, and the sweep.
#include "core/memory.h"
#include "tests/support/support.h"

START_TEST(the_shipped_policy_arrives_in_its_scenes_at_little_cost) {
    shell_ok("for scene in circle corridor crossing crossway random; do "
             "footfall simulate $scene --model perception --name $scene-run --seconds 60 && "
             "footfall paths $scene-run || exit; done");
    ck_assert_double_eq(query_number("SELECT count(*) FROM crowd_paths WHERE arrived >= 0.95 AND "
                                     "energy_ratio < 1.15 AND collisions < 5"),
                        5);
    ck_assert_double_lt(query_number("SELECT collisions FROM crowd_paths WHERE scene = 'circle'"),
                        0.5);
}
END_TEST

START_TEST(the_shipped_policy_arrives_in_a_street_that_it_never_saw) {
    const json_t *run = parse_json(shell_ok("footfall ingest sample >/dev/null && footfall "
                                            "simulate sample --model perception --name s --json"));
    ck_assert_double_ge(member(run, "arrived"), 0.95 * member(run, "agents"));
}
END_TEST

static Ran sweep(const char *variables) {
    return shell("export REPORT=\"$PWD/it's here\" FOOTFALL=footfall && cd \"$SOURCE\" && "
                 "SCENES=circle:3 SENSES=rays FRAMES=relative DYNAMICS=polar-velocity STEPS=1 "
                 "SEEDS=1 %s evaluate/studies/sweep.sh",
                 variables);
}

START_TEST(sweeps_add_up_in_sql) {
    ck_assert_int_eq(sweep("").status, 0);
    Ran ran = sweep("SEEDS=2");
    ck_assert_msg(ran.status == 0, "%s", ran.err);
    assert_contains(ran.out, "circle:3  relative");
    shell_ok("cp it*/sweep/sweep.db footfall.db");
    ck_assert_double_eq(query_number("SELECT count(DISTINCT energy) FROM sweep JOIN policies ON "
                                     "name = policy AND policies.seed = sweep.seed "
                                     "WHERE recipe LIKE '%frame = relative%' AND arrived >= 0"),
                        2);
    const char *mistakes[][2] = {{"SEEDS=x", "give a whole number"},
                                 {"SCENES=circle", "as in circle:12"},
                                 {"SENSES=\"it's\"", "choose one of: rays"}};
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        ran = sweep(mistakes[i][0]);
        ck_assert_int_ne(ran.status, 0);
        assert_contains(ran.err, mistakes[i][1]);
    }
}
END_TEST

Suite *perception_suite(void) {
    return SUITE_OF("perception", the_shipped_policy_arrives_in_its_scenes_at_little_cost,
                    the_shipped_policy_arrives_in_a_street_that_it_never_saw,
                    UNSANITIZED_FROM(sweeps_add_up_in_sql));
}
