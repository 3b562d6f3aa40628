// Training the controller from the command line, and what its policy files hold.
#include "learn/methods/ccp/ccp.h"
#include "tests/support/support.h"

#define SMALL_WALKER                                                                               \
    "footfall learn --steps 1 --threads 1 --set scenes=rooms:2 --set layouts=1 --set learners=2 "  \
    "--set buffer_size=8 --set batch_size=8 --set hidden=8 "
#define CONTROLLER                                                                                 \
    "footfall learn --recipe ccp-density --data sample --threads 1 --set learners=4 "              \
    "--set buffer_size=16 --set batch_size=16 --set time_limit=10 "

static void prepare(void) {
    shell_ok("footfall ingest sample && " SMALL_WALKER
             "--recipe ccp --name walker --output walker.policy");
}

static Policy read_policy(const char *path) {
    Error error;
    Bytes file = {0};
    Policy policy;
    assert_ok(file_read(path, LARGEST_POLICY_FILE, &file, &error) &&
                  policy_decode(file.data, file.size, &policy, &error),
              error);
    bytes_free(&file);
    return policy;
}

static void assert_holds_the_walker(const char *path) {
    Error error;
    Policy original = read_policy("walker.policy"), whole = read_policy(path), held;
    assert_ok(walker_extract(&whole, &held, &error), error);
    ck_assert_str_eq(held.recipe, original.recipe);
    Digest found = policy_checksum(&held), expected = policy_checksum(&original);
    ck_assert_str_eq(found.hex, expected.hex);
    policy_free(&original);
    policy_free(&whole);
    policy_free(&held);
}

START_TEST(the_walker_stays_frozen_through_training_resuming_and_fine_tuning) {
    prepare();
    shell_ok(CONTROLLER
             "--from walker --name first --steps 20 --output first.policy && "
             "footfall learn --name first --resume --steps 60 --output resumed.policy && "
             "footfall learn --from first.policy --name tuned --steps 1 "
             "--output tuned.policy");
    assert_holds_the_walker("first.policy");
    assert_holds_the_walker("resumed.policy");
    assert_holds_the_walker("tuned.policy");
    ck_assert_double_ge(query_number("select decisions from policies where name = 'first'"), 60);
}
END_TEST

START_TEST(a_policy_file_needs_nothing_else_and_repeats_at_any_thread_count) {
    prepare();
    shell_ok(CONTROLLER "--from walker --name first --steps 1 --output first.policy && "
                        "rm footfall.db* walker.policy");
    shell_ok("for threads in 1 2; do footfall simulate rooms --agents 140 --seconds 0.4 "
             "--model first.policy --threads $threads --name run$threads || exit; done");
    ck_assert_double_eq(query_number("select count(*) from points a join points b "
                                     "using (person, t, x, y) where a.dataset = 'run1' and "
                                     "b.dataset = 'run2'"),
                        query_number("select count(*) from points where dataset = 'run1'"));
    assert_contains(shell("footfall simulate rooms --seconds 0.1 --model first.policy "
                          "--trait group_weight=3 --name told")
                        .err,
                    "group_weight");
}
END_TEST

START_TEST(unfit_walkers_and_settings_are_refused) {
    prepare();
    shell_ok(SMALL_WALKER "--recipe ccp --name aloof --set least_group_weight=0 "
                          "--set most_group_weight=0");
    const char *cases[][2] = {
        {"--from natural", "has no walker"},
        {"--from aloof", "not trained to heed group_weight"},
        {"--from walker --set walker_rays=9", "the walker is frozen, with rays = 31"},
        {"--from walker --set walker_wings=2", "walker_wings"},
        {"--from walker --set collision_weight=9", "collision_weight"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Ran ran = shell(CONTROLLER "--name bad --steps 1 %s", cases[i][0]);
        ck_assert_int_eq(ran.status, 1);
        assert_contains(ran.err, cases[i][1]);
    }
    ck_assert_double_eq(query_number("select count(*) from policies where name = 'bad'"), 0);
}
END_TEST

Suite *ccp_density_suite(void) {
    return SUITE_OF("ccp_density",
                    the_walker_stays_frozen_through_training_resuming_and_fine_tuning,
                    a_policy_file_needs_nothing_else_and_repeats_at_any_thread_count,
                    unfit_walkers_and_settings_are_refused);
}
