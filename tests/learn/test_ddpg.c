#include "learn/ddpg/ddpg.h"
#include "learn/ddpg/experience.h"
#include "tests/learn/toy_task.h"
#include "tests/learn/toy_training.h"
#include "tests/support/support.h"

static bool create(DdpgVariant variant, TrainerSetup setup, const char *change, Trainer **trainer,
                   Error *error) {
    static const char TEXT[] =
        "learners = 16\nbuffer_size = 640\nreplay_size = 3000\nbatch_size = 40\nupdates = 50\n"
        "learning_rate = 0.003\ncritic_rate = 0.01\ntarget_rate = 0.05\nreturn_steps = 2\n"
        "discount = 0.8\nexploration = 1\nnoise = 0.4\n"
        "kernels = 4\nstrides = 4\nmaps = 4\nembedding = 8\nhidden = 24\n";
    Recipe recipe;
    setup.recipe = &recipe;
    setup.ranks = SINGLE_RANK;
    return recipe_parse(TEXT, "toy", &recipe, error) &&
           (!change || recipe_set(&recipe, change, error)) &&
           ddpg_create(&setup, &TOY_TASKS, (DdpgForm){.variant = variant}, trainer, error) &&
           recipe_check_all_read(&recipe, error);
}

static Trainer *variant_trainer(DdpgVariant variant, TrainerSetup setup, const char *change) {
    Trainer *trainer = NULL;
    Error error;
    assert_ok(create(variant, setup, change, &trainer, &error), error);
    return trainer;
}

static Trainer *toy_trainer(TrainerSetup setup, const char *change) {
    return variant_trainer(DDPG_PLAIN, setup, change);
}

static Saved trained(uint64_t seed, int threads, const char *change) {
    Trainer *trainer = toy_trainer((TrainerSetup){.seed = seed, .threads = threads}, change);
    train_until(trainer, 1);
    return finish(trainer);
}

START_TEST(ddpg_solves_a_toy_task_and_fine_tuning_starts_from_the_result) {
    Trainer *trainer = toy_trainer((TrainerSetup){.seed = 1, .threads = 1}, NULL);
    ck_assert_double_lt(curve(train_until(trainer, 1), "success"), 0.4);
    CurvePoints last = train_until(trainer, TOY_ITERATIONS);
    ck_assert_double_gt(curve(last, "success"), 0.98);
    // The reward of 1 is at most two steps away.
    ck_assert_double_eq_tol(curve(last, "value"), 0.9, 0.1);
    ck_assert_uint_eq(trainer->tally.decisions, 640 * TOY_ITERATIONS);
    ck_assert_uint_eq(trainer->tally.updates, 50 * TOY_ITERATIONS);

    Saved saved = finish(trainer);
    trainer = toy_trainer((TrainerSetup){.seed = 2, .threads = 1, .start = &saved.policy},
                          "exploration=0");
    ck_assert_double_gt(curve(train_until(trainer, 1), "success"), 0.98);
    trainer->destroy(trainer);
    saved_free(&saved);
}
END_TEST

static Trainer *td3(const Saved *saved, const char *change) {
    TrainerSetup setup = {.seed = 1, .threads = 1, .resuming = saved};
    setup.start = saved ? &saved->policy : NULL;
    setup.checkpoint = saved ? &saved->checkpoint : NULL;
    return variant_trainer(DDPG_TWIN_DELAYED, setup, change);
}

static Saved td3_after_one_iteration(const char *change) {
    Trainer *trainer = td3(NULL, change);
    train_until(trainer, 1);
    return finish(trainer);
}

START_TEST(td3_solves_the_toy_task) {
    Trainer *trainer = td3(NULL, NULL);
    CurvePoints last = train_until(trainer, TOY_ITERATIONS);
    ck_assert_double_gt(curve(last, "success"), 0.98);
    ck_assert_double_eq_tol(curve(last, "value"), 0.85, 0.15);
    trainer->destroy(trainer);
}
END_TEST

START_TEST(td3_delays_its_actor_and_blurs_its_targets) {
    ck_assert_double_eq(
        actor_difference(finish(td3(NULL, NULL)), td3_after_one_iteration("updates=1")), 0);
    ck_assert_double_gt(
        actor_difference(finish(td3(NULL, NULL)), td3_after_one_iteration("updates=2")), 0);
    ck_assert_double_gt(actor_difference(td3_after_one_iteration("target_noise=1"),
                                         td3_after_one_iteration("target_noise=0")),
                        1e-3);
}
END_TEST

// The mean value that the critics learn when one of their targets is shifted.
static double value_with_shifted(const char *target, float shift) {
    Saved saved = finish(td3(NULL, NULL));
    const PolicyPart *part = policy_find(&saved.checkpoint, target);
    part->values[part->count - 1] += shift; // the output's bias
    Trainer *trainer = td3(&saved, NULL);
    double value = curve(train_until(trainer, 1), "value");
    trainer->destroy(trainer);
    saved_free(&saved);
    return value;
}

START_TEST(td3_believes_the_lower_of_its_critics) {
    const char *targets[] = {"target_critic", "target_twin"};
    for (size_t i = 0; i < 2; i++) {
        ck_assert_double_eq_tol(value_with_shifted(targets[i], 10), 0, 0.5);
        ck_assert_double_lt(value_with_shifted(targets[i], -10), -1.5);
    }
}
END_TEST

START_TEST(resuming_restores_both_networks_with_their_targets_and_moments) {
    Saved before = trained(3, 1, NULL);
    Saved after = finish(toy_trainer((TrainerSetup){.seed = 3,
                                                    .threads = 1,
                                                    .start = &before.policy,
                                                    .checkpoint = &before.checkpoint,
                                                    .resuming = true},
                                     NULL));
    ck_assert_uint_eq(after.checkpoint.part_count, 5);
    Digest saved = policy_checksum(&before.checkpoint),
           restored = policy_checksum(&after.checkpoint);
    ck_assert_str_eq(saved.hex, restored.hex);
    ck_assert_double_eq(actor_difference(before, after), 0);
}
END_TEST

START_TEST(a_training_repeats_and_threads_change_only_the_rounding) {
    const char *brief = "updates=4", *in_blocks = "batch_size=300";
    ck_assert_double_eq(actor_difference(trained(3, 1, in_blocks), trained(3, 1, in_blocks)), 0);
    ck_assert_double_lt(actor_difference(trained(3, 1, brief), trained(3, 3, brief)), 1e-3);
    ck_assert_double_gt(actor_difference(trained(3, 1, brief), trained(4, 1, brief)), 0.1);
}
END_TEST

START_TEST(a_nan_stops_the_training_and_a_small_memory_is_refused) {
    TrainerSetup setup = {.seed = 1, .threads = 1};
    Trainer *trainer = toy_trainer(setup, NULL);
    CurvePoints curves;
    Error error;
    ck_assert(!trainer->iterate(trainer, 1, &curves, &error));
    assert_contains(error.message, "no longer finite");
    trainer->destroy(trainer);
    ck_assert(!create(DDPG_PLAIN, setup, "replay_size=100", &trainer, &error));
    assert_contains(error.message, "cannot hold one iteration");
}
END_TEST

// Each step's observation and reward are its number.
static const EpisodeState HISTORY[] = {
    EPISODE_CONTINUES, EPISODE_CONTINUES, EPISODE_CONTINUES, EPISODE_SUCCEEDED, EPISODE_IDLE,
    EPISODE_CONTINUES, EPISODE_TIMED_OUT, EPISODE_IDLE,      EPISODE_IDLE,      EPISODE_FAILED,
    EPISODE_CONTINUES, EPISODE_CONTINUES, EPISODE_CONTINUES,
};

START_TEST(returns_stop_at_endings_bootstrap_on_time_outs_and_forget_the_oldest) {
    enum { STEPS = sizeof HISTORY / sizeof *HISTORY };
    const struct {
        float reward, weight, next;
    } expected[STEPS] = {
        [1] = {2, 0.25F, 3},       [2] = {3.5F, 0, 2},     [3] = {3, 0, 3},
        [5] = {8, 0.25F, 7},       [6] = {6, 0.5F, 7},     [9] = {9, 0, 9},
        [10] = {15.5F, 0.25F, 12}, [11] = {17, 0.25F, 13}, [12] = {12, 0.5F, 13},
    };
    Task task = {.shape.features = 1, .action_count = 1, .learner_count = 2};
    Experience experience;
    Error error;
    assert_ok(experience_create(&task, 11, false, &experience, &error), error);
    for (size_t i = 0; i < STEPS; i++) {
        float number = i;
        experience_add(&experience, 1, (Observations){&number, NULL}, &number,
                       (Feedback){number, HISTORY[i]});
    }
    experience_close(&experience, 1, (Observations){&(float){STEPS}, NULL});

    Random random = random_stream(1, "test", 0);
    Transition drawn;
    ck_assert(!experience_draw(&experience, 0, 2, 0.5, &random, &drawn));
    int counts[STEPS] = {0};
    for (int trial = 0; trial < 900; trial++) {
        ck_assert(experience_draw(&experience, 1, 2, 0.5, &random, &drawn));
        size_t step = experience.observations.features[drawn.place];
        counts[step]++;
        ck_assert_float_eq(experience.actions[drawn.place], step);
        ck_assert_float_eq(drawn.reward, expected[step].reward);
        ck_assert_float_eq(drawn.weight, expected[step].weight);
        ck_assert_float_eq(experience.observations.features[drawn.next], expected[step].next);
    }
    for (size_t step = 0; step < STEPS; step++)
        ck_assert(expected[step].reward ? abs(counts[step] - 100) < 40 : counts[step] == 0);
    experience_free(&experience);
}
END_TEST

Suite *ddpg_suite(void) {
    return SUITE_OF("ddpg", ddpg_solves_a_toy_task_and_fine_tuning_starts_from_the_result,
                    td3_solves_the_toy_task, td3_delays_its_actor_and_blurs_its_targets,
                    td3_believes_the_lower_of_its_critics,
                    resuming_restores_both_networks_with_their_targets_and_moments,
                    a_training_repeats_and_threads_change_only_the_rounding,
                    a_nan_stops_the_training_and_a_small_memory_is_refused,
                    returns_stop_at_endings_bootstrap_on_time_outs_and_forget_the_oldest);
}
