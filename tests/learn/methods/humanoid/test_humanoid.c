// Physical walkers as a user meets them, with the shipped policies.
#include "env/humanoid/physics.h"
#include "tests/learn/methods/humanoid/bodies.h"
#include "tests/support/support.h"

#define SMALL "--threads 1 --quiet --json --set hidden=16 --set layouts=4 --set batch_size=36 "

START_TEST(without_mujoco_it_says_what_to_install) {
    Error error;
    if (physics_available(&error)) {
        test_skip("built with MuJoCo");
        return;
    }
    const char *commands[] = {"simulate circle --model humanoid --name a", "trial humanoid",
                              "learn --recipe humanoid --name a", "learn --recipe flat --name a"};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        Ran ran = shell("footfall %s", commands[i]);
        ck_assert_int_eq(ran.status, 1);
        assert_contains(ran.err, "apt-get install libmujoco-dev");
    }
}
END_TEST

START_TEST(wrong_pairings_are_explained) {
    assert_contains(shell("footfall simulate circle --model orca --navigator pam --name a").err,
                    "'orca' has no body");
    assert_contains(shell("footfall trial natural").err, "'natural' has no gait");
    assert_contains(shell("footfall learn --recipe humanoid --from natural --name a").err,
                    "needs a gait");
    assert_contains(shell("footfall learn --recipe pursuit --set agents=7 --name a").err,
                    "at most 6 agents");
    if (have_physics())
        assert_contains(
            shell("footfall simulate circle --model humanoid --navigator locomotion --name a").err,
            "a body of its own");
}
END_TEST

START_TEST(a_run_is_an_ordinary_dataset_with_bodies) {
    if (!have_physics())
        return;
    for (int threads = 1; threads <= 2; threads++)
        shell_ok("footfall simulate infinite --agents 18 --seconds 1.6 --model humanoid --name t%d "
                 "--threads %d",
                 threads, threads);
    ck_assert_str_eq(shell_ok("footfall export t1 | cut -d, -f1-4 | cksum"),
                     shell_ok("footfall export t2 | cut -d, -f1-4 | cksum"));
    ck_assert_double_eq(query_number("select count(*) from bodies where dataset = 't1'"), 18);
    shell_ok("footfall characterize t1");
    ck_assert_double_eq_tol(
        query_number("select avg(mean_speed) from trajectories where dataset = 't1'"), 1.2, 0.25);
    assert_contains(shell_ok("footfall export t1 --format bvh --person 1"), "ROOT pelvis");
}
END_TEST

START_TEST(other_models_steer_the_bodies) {
    if (!have_physics())
        return;
    const char *navigators[] = {"orca", "social-force", "natural"};
    for (size_t i = 0; i < sizeof navigators / sizeof *navigators; i++) {
        const json_t *run = parse_json(shell_ok(
            "footfall simulate circle --agents 1 --model humanoid --navigator %s --name a --json",
            navigators[i]));
        ck_assert(member(run, "arrived") == 1 && member(run, "falls") == 0);
        assert_contains(json_string_value(json_object_get(run, "settings")), "navigator=");
    }
}
END_TEST

// The sketch of stepping needs no physics, so this runs in any build.
START_TEST(separate_navigators_train_and_resume_exactly) {
    const char *train = "footfall learn --recipe pursuit " SMALL
                        "--set learners=6 --set buffer_size=72 --set physical_from=1 --steps 648";
    const json_t *whole = parse_json(shell_ok("%s --name whole", train));
    shell_ok("%s --name parts --minutes 0.0001", train);
    const json_t *parts =
        parse_json(shell_ok("footfall learn --name parts --resume --threads 1 --json"));
    ck_assert(json_equal(json_object_get(whole, "checksum"), json_object_get(parts, "checksum")));
    ck_assert_double_eq(query_number("select count(distinct value) from curves where policy = "
                                     "'whole' and measure in ('reward_1', 'reward_2', 'reward_3')"),
                        9);
    if (have_physics())
        ck_assert_double_eq(member(parse_json(shell_ok("footfall simulate pursuit --model whole "
                                                       "--seconds 1 --name a --json")),
                                   "agents"),
                            3);
}
END_TEST

START_TEST(navigators_train_off_policy) {
    const char *ways[] = {"--set trainer=td3 --set navigators=separate --set agents=6",
                          "--set trainer=maddpg --set scenes=pursuit --set agents=3"};
    for (size_t i = 0; i < 2; i++) {
        shell_ok("footfall learn --recipe humanoid-td3 " SMALL
                 "%s --set learners=6 --set updates=2 "
                 "--set buffer_size=36 --set physical_from=1 --steps 36 --name n%zu",
                 ways[i], i);
        shell_ok("footfall learn --name n%zu --resume --steps 72 --threads 1", i);
        if (have_physics())
            shell_ok("footfall simulate pursuit --model n%zu --seconds 1 --name run%zu", i, i);
    }
    ck_assert_double_eq(query_number("select count(*) from curves where measure glob 'reward_?'"),
                        6 * 2);
    ck_assert_double_eq(query_number("select count(*) from curves where measure = 'value'"), 2 * 2);
}
END_TEST

START_TEST(navigators_and_flat_policies_train_in_the_physics) {
    if (!have_physics())
        return;
    shell_ok("footfall learn --recipe humanoid --name tuned " SMALL "--set learners=6 "
             "--set agents=6 --set buffer_size=36 --set physical_from=0.5 --steps 72");
    shell_ok("footfall learn --recipe flat --name one-level " SMALL "--set learners=4 "
             "--set buffer_size=144 --steps 144");
    const json_t *run = parse_json(
        shell_ok("footfall simulate procedural-small --model one-level --name a --json"));
    ck_assert_double_eq(member(run, "falls"), member(run, "agents")); // it has learned nothing yet
    // A navigator's training leaves the gait as it was.
    ck_assert_double_eq(
        member(parse_json(shell_ok("footfall trial tuned --trials 1 --seconds 3 --json")),
               "foot_error"),
        member(parse_json(shell_ok("footfall trial locomotion --trials 1 --seconds 3 --json")),
               "foot_error"));
}
END_TEST

START_TEST(the_shipped_gait_walks_and_takes_pushes) {
    if (!have_physics())
        return;
    const json_t *calm = parse_json(shell_ok("footfall trial humanoid --trials 10 --json"));
    ck_assert_double_ge(member(calm, "stayed_up"), 9);
    ck_assert_double_lt(member(calm, "foot_error"), 0.1);
    ck_assert(member(calm, "flight") < 0.01 && member(calm, "double_support") > 0.1);
    ck_assert_double_gt(member(calm, "clearance"), 0.08);
    const char *pushed = "footfall trial humanoid --trials 20 --seconds 9 --json --push";
    ck_assert_double_ge(member(parse_json(shell_ok("%s 100", pushed)), "stayed_up"), 16);
    ck_assert_double_le(member(parse_json(shell_ok("%s 1000", pushed)), "stayed_up"), 1);
}
END_TEST

START_TEST(the_shipped_navigator_arrives_and_avoids) {
    if (!have_physics())
        return;
    shell_ok(
        "for model in humanoid locomotion; do for seed in $(seq 12); do footfall simulate "
        "procedural-small --model $model --name $model-$seed --seed $seed || exit; done; done");
    ck_assert_double_ge(query_number("select avg(arrived) from bodies where dataset like 'h%'"),
                        0.8);
    ck_assert_double_lt(query_number("select sum(contacts) from bodies where dataset like 'h%'"),
                        query_number("select sum(contacts) from bodies where dataset like 'l%'") /
                            2);
}
END_TEST

Suite *humanoid_suite(void) {
    return SUITE_OF("humanoid", without_mujoco_it_says_what_to_install,
                    wrong_pairings_are_explained, a_run_is_an_ordinary_dataset_with_bodies,
                    other_models_steer_the_bodies, separate_navigators_train_and_resume_exactly,
                    navigators_train_off_policy, navigators_and_flat_policies_train_in_the_physics,
                    UNSANITIZED_FROM(the_shipped_gait_walks_and_takes_pushes),
                    the_shipped_navigator_arrives_and_avoids);
}
