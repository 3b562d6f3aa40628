#include "tests/support/support.h"
#include "tests/support/training.h"

#define LEARN "footfall --threads 2 " LEARN_SMALL

static double distinct_policies(void) {
    return query_number("SELECT count(DISTINCT checksum) FROM policies");
}

static void assert_refused(Ran ran, const char *message) {
    ck_assert_msg(ran.status == 1, "status %d: %s", ran.status, ran.err);
    assert_contains(ran.err, message);
}

START_TEST(a_training_stores_its_policy_recipe_and_curves) {
    shell_ok("footfall ingest sample");
    Ran ran = shell(LEARN " --name p --steps 700 --seed 5 --json --output p.policy");
    const json_t *result = parse_json(ran.out);
    ck_assert_double_eq(member(result, "decisions"), 768);
    ck_assert_double_eq(member(result, "updates"), 18);
    ck_assert(json_is_true(json_object_get(result, "synthetic")));
    assert_contains(ran.err, "100%  768 decisions");
    ck_assert(!strchr(ran.err, '\r'));

    ck_assert_double_eq(query_number("SELECT seed FROM runs WHERE stage = 'learn'"), 5);
    ck_assert_double_eq(query_number("SELECT finished AND recipe LIKE '%hidden = 16%' AND recipe "
                                     "LIKE '%reward_scale = 1%' FROM policies"),
                        1);
    ck_assert_double_eq(
        query_number("SELECT count(value) FROM curves WHERE policy = 'p' AND measure IN "
                     "('kl', 'clip_fraction', 'entropy', 'value_loss', 'speed')"),
        15);
    shell_ok("footfall learn --name p --output again.policy && cmp p.policy again.policy");
    assert_contains(shell_ok("sed -n 2p p.policy"), "--seed 5");
    shell_ok("footfall remove p");
    ck_assert_double_eq(query_number("SELECT count(*) FROM training_curves"), 0);
}
END_TEST

START_TEST(a_paused_training_resumes_to_the_same_weights) {
    shell_ok("footfall ingest sample && " LEARN " --name whole --steps 1024");
    shell_ok(LEARN " --name parts --steps 1024 --minutes 0.0001");
    ck_assert_double_lt(query_number("SELECT decisions FROM policies WHERE NOT finished"), 1024);
    assert_refused(shell(LEARN " --name parts --steps 1024"),
                   "unfinished; continue it with --resume");
    shell_ok("footfall --threads 2 learn --name parts --resume");
    ck_assert_double_eq(distinct_policies(), 1);
    ck_assert_double_eq(query_number("SELECT count(*) FROM (SELECT 1 FROM curves WHERE measure = "
                                     "'kl' GROUP BY decisions, value HAVING count(*) = 2)"),
                        4);
    ck_assert_double_eq(
        member(parse_json(shell_ok(LEARN " --name parts --resume --steps 1280 --json")), "updates"),
        30);
}
END_TEST

START_TEST(a_signal_saves_a_checkpoint) {
    shell_ok("footfall ingest sample");
    double saved = 0;
    for (int round = 0; round < 2; round++) {
        assert_refused(shell(LEARN " --name p --steps 1e9 --resume & pid=$!; " UNTIL_TRAINING
                                   "kill -%s $pid; wait $pid",
                             round ? "TERM" : "INT"),
                       "continue with --resume");
        double decisions = query_number("SELECT decisions FROM policies WHERE NOT finished");
        ck_assert_double_gt(decisions, saved);
        saved = decisions;
    }
}
END_TEST

START_TEST(minutes_alone_finish_the_schedule) {
    shell_ok("footfall ingest sample && " LEARN " --name p --minutes 0.004");
    ck_assert_double_eq(query_number("SELECT finished AND recipe LIKE '%minutes = 0.004%' AND "
                                     "recipe NOT LIKE '%steps =%' FROM policies"),
                        1);
}
END_TEST

START_TEST(a_stored_policy_is_never_overwritten_unasked) {
    shell_ok("footfall ingest sample && " LEARN " --name p --steps 512 --output first.policy");
    Ran again = shell(LEARN " --name p --steps 512 --json");
    assert_contains(again.err, "trained already");
    ck_assert_double_eq(member(parse_json(again.out), "decisions"), 512);
    assert_refused(shell(LEARN " --name p --steps 512 --seed 2"), "differs in its seed");
    assert_refused(shell(LEARN " --name p --steps 256"), "--replace");
    assert_refused(shell(LEARN " --name p --resume --set discount=0.5"), "has discount = 0.995");
    assert_refused(shell(LEARN " --name p --resume --seed 2"), "has the seed 1");
    assert_refused(shell(LEARN " --name p --replace --set epocs=1"), "did you mean 'epochs'");
    assert_refused(shell(LEARN " --name p --replace --set learning_rate=1000 --set "
                               "hidden=16,16,16,16,16,16,16,16 --steps 5000"),
                   "no longer finite");
    shell_ok("footfall learn --name p --output now.policy && cmp first.policy now.policy");
    ck_assert_double_eq(query_number("SELECT count(*) FROM runs WHERE stage = 'learn'"), 1);

    shell_ok(LEARN " --name p --steps 256 --replace");
    ck_assert_double_eq(query_number("SELECT max(decisions) FROM curves"), 256);
}
END_TEST

START_TEST(fine_tuning_starts_from_a_stored_policy_or_a_file) {
    shell_ok("footfall ingest sample && " LEARN " --name p --steps 256 --output p.policy");
    shell_ok("footfall learn --from p --name \"it's; still\" --set learning_rate=0");
    shell_ok("footfall learn --from p.policy --name from-file --set learning_rate=0 --seed 9");
    ck_assert_double_eq(distinct_policies(), 1);
    shell_ok("footfall learn --from p --name moved");
    ck_assert_double_eq(distinct_policies(), 2);
    ck_assert_double_eq(query_number("SELECT count(*) FROM policies WHERE parent = "
                                     "(SELECT checksum FROM policies WHERE name = 'p')"),
                        3);
    assert_refused(shell("footfall learn --from p --name q --set hidden=17"), "shape");
    assert_refused(
        shell("head -c 9000 p.policy >cut.policy; footfall learn --from cut.policy --name q"),
        "cut.policy: the policy is damaged or cut short");
}
END_TEST

START_TEST(mistakes_are_explained_before_any_training) {
    shell_ok("footfall ingest sample");
    assert_refused(shell("footfall learn --recipe cedr --name p"), "did you mean 'cedrl'");
    assert_refused(shell("footfall learn --recipe cedrl --name p"), "ped1");
    assert_refused(shell("footfall learn --resume --name p"), "no policy named 'p' to resume");
    assert_refused(shell("footfall learn --from nobody --name p"), "not a stored policy");
    assert_refused(shell(LEARN " --name p --output no/such/folder"), "cannot write");
    assert_refused(shell(LEARN " --name p --set kernels=30,4"), "convolution 1 does not fit");
    assert_refused(shell(LEARN " --name p --set batch_size=2"), "raise batch_size");
    ck_assert_int_eq(shell("footfall learn --name p").status, 2);
    ck_assert_int_eq(shell(LEARN " --name p --resume --replace").status, 2);
    ck_assert_double_eq(distinct_policies(), 0);
}
END_TEST

START_TEST(training_on_a_held_out_name_warns) {
    shell_ok(
        "footfall ingest sample && sqlite3 footfall.db \"UPDATE datasets SET name = 'flock'\"");
    Ran ran = shell(LEARN " --name p --steps 1 --data ' flock '");
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.err, "warning: flock is held out");
}
END_TEST

Suite *learn_suite(void) {
    return SUITE_OF("learn", a_training_stores_its_policy_recipe_and_curves,
                    a_paused_training_resumes_to_the_same_weights, a_signal_saves_a_checkpoint,
                    minutes_alone_finish_the_schedule, a_stored_policy_is_never_overwritten_unasked,
                    fine_tuning_starts_from_a_stored_policy_or_a_file,
                    mistakes_are_explained_before_any_training, training_on_a_held_out_name_warns);
}
