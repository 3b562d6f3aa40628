#include "learn/policy.h"
#include "tests/support/support.h"
#include "tests/support/training.h"

#include <math.h>

// Open MPI leaks at exit. The same code is checked for leaks without a launcher.
#define MPIRUN "ASAN_OPTIONS=detect_leaks=0 \"$SOURCE/tests/support/local-mpirun.sh\""
#define LEARN "--threads 1 " LEARN_SMALL

static bool can_launch(void) {
#ifdef FOOTFALL_MPI
    if (shell("command -v mpirun").status == 0)
        return true;
#endif
    test_skip("it needs Open MPI");
    return false;
}

static Policy policy_in(const char *path) {
    Bytes file;
    Policy policy;
    Error error;
    assert_ok(file_read(path, LARGEST_POLICY_FILE, &file, &error) &&
                  policy_decode(file.data, file.size, &policy, &error),
              error);
    bytes_free(&file);
    return policy;
}

static double mean_difference(const char *path, const char *other_path) {
    Policy a = policy_in(path), b = policy_in(other_path);
    double total = 0, count = (double)a.parts[0].count;
    for (size_t i = 0; i < a.parts[0].count; i++)
        total += fabsf(a.parts[0].values[i] - b.parts[0].values[i]);
    policy_free(&a);
    policy_free(&b);
    return total / count;
}

START_TEST(two_ranks_resume_and_train_as_one_would_and_only_the_first_needs_the_database) {
    if (!can_launch())
        return;
    shell_ok("footfall ingest sample && footfall " LEARN
             " --name one --steps 512 --output one.policy");
    shell_ok("footfall " LEARN " --name two --steps 512 --minutes 0.0001 --output half.policy");
    const char *out = shell_ok(
        MPIRUN " -n 1 footfall --threads 1 learn --name two --resume --json --output two.policy"
               " : -n 1 footfall --threads 2 --db /no/such.db learn --name two --resume --json");
    ck_assert_double_eq(member(parse_json(out), "updates"), 12);
    double moved = mean_difference("one.policy", "half.policy");
    ck_assert_double_gt(moved, 1e-5);
    ck_assert_double_lt(mean_difference("one.policy", "two.policy"), moved / 100);
}
END_TEST

START_TEST(two_ranks_share_ddpg_as_one_would_train_it) {
    if (!can_launch())
        return;
    const char *learn = "footfall learn --recipe lee --threads 1 --steps 1 --set scenes=circle:4 "
                        "--set group=4 --set learners=8 --set buffer_size=256";
    shell_ok("%s --set updates=1 --name early --output early.policy", learn);
    shell_ok("%s --set updates=8 --name one --output one.policy", learn);
    shell_ok(MPIRUN " -n 2 %s --set updates=8 --name two --output two.policy", learn);
    double moved = mean_difference("one.policy", "early.policy");
    ck_assert_double_gt(moved, 1e-5);
    ck_assert_double_lt(mean_difference("one.policy", "two.policy"), moved / 100);
}
END_TEST

START_TEST(a_mistake_stops_every_rank_with_one_message) {
    if (!can_launch())
        return;
    shell_ok("footfall ingest sample");
    Ran ran = shell(MPIRUN " -n 2 footfall " LEARN " --name p --set learners=1");
    ck_assert_int_eq(ran.status, 1);
    const char *message = strstr(ran.err, "2 ranks cannot share 1 learners");
    ck_assert_msg(message && !strstr(message + 1, "2 ranks cannot"), "%s", ran.err);
}
END_TEST

START_TEST(a_lost_rank_leaves_the_last_checkpoint_usable) {
    if (!can_launch())
        return;
    shell_ok("footfall ingest sample && footfall " LEARN " --name p --steps 1e9 --minutes 0.0001");
    Ran ran = shell(MPIRUN " -n 2 sh -c 'echo $$ >rank$OMPI_COMM_WORLD_RANK; "
                           "exec footfall --threads 1 learn --name p --resume --minutes 0.3' & "
                           "for _ in $(seq 2000); do [ -s rank1 ] && break; sleep 0.02; done; "
                           "pid=$(cat rank1); " UNTIL_TRAINING "kill -KILL $pid; wait $!");
    ck_assert_int_ne(ran.status, 0);
    const json_t *result =
        parse_json(shell_ok("footfall learn --name p --resume --minutes 0.002 --json"));
    ck_assert_double_ge(member(result, "decisions"), 256);
    ck_assert_double_eq(member(result, "decisions"),
                        256 * query_number("SELECT count(*) FROM curves WHERE measure = 'kl'"));
}
END_TEST

// The variables are those of MPICH's launcher.
START_TEST(a_launcher_that_cannot_be_joined_stops_the_training) {
    if (!can_launch())
        return;
    shell_ok("footfall ingest sample");
    Ran ran = shell("ASAN_OPTIONS=detect_leaks=0 OMPI_MCA_ess_singleton_isolated=1 "
                    "OMPI_MCA_pml=ob1 OMPI_MCA_btl=self PMI_RANK=0 PMI_SIZE=2 footfall " LEARN
                    " --name p --steps 1");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "each would train alone");
    ck_assert_double_eq(query_number("SELECT count(*) FROM policies"), 0);
}
END_TEST

START_TEST(independent_tasks_are_told_that_they_train_alone) {
    shell_ok("footfall ingest sample");
    Ran ran = shell("SLURM_STEP_NUM_TASKS=2 footfall " LEARN " --name p --steps 1");
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.err, "each trains alone");
}
END_TEST

Suite *cluster_suite(void) {
    return SUITE_OF(
        "cluster", two_ranks_resume_and_train_as_one_would_and_only_the_first_needs_the_database,
        two_ranks_share_ddpg_as_one_would_train_it, a_mistake_stops_every_rank_with_one_message,
        a_lost_rank_leaves_the_last_checkpoint_usable,
        a_launcher_that_cannot_be_joined_stops_the_training,
        independent_tasks_are_told_that_they_train_alone);
}
