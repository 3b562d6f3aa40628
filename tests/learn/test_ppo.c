#include "learn/ppo/loss.h"
#include "tests/learn/toy_task.h"
#include "tests/learn/toy_training.h"
#include "tests/support/support.h"

#include <math.h>

static Trainer *toy_trainer(TrainerSetup setup) {
    static const char TEXT[] = "learners = 16\nbuffer_size = 1200\nbatch_size = 600\nepochs = 4\n"
                               "learning_rate = 0.01\ndiscount = 0.9\nmax_gradient_norm = 1\n"
                               "kernels = 4\nstrides = 4\nmaps = 4\nembedding = 8\nhidden = 16\n";
    Recipe recipe;
    Error error;
    Trainer *trainer = NULL;
    setup.recipe = &recipe;
    setup.ranks = SINGLE_RANK;
    assert_ok(recipe_parse(TEXT, "toy", &recipe, &error) &&
                  ppo_create(&setup, &TOY_TASKS, &trainer, &error) &&
                  recipe_check_all_read(&recipe, &error),
              error);
    return trainer;
}

static Saved trained(uint64_t seed, int threads, uint64_t iterations) {
    Trainer *trainer = toy_trainer((TrainerSetup){.seed = seed, .threads = threads});
    train_until(trainer, iterations);
    return finish(trainer);
}

START_TEST(ppo_solves_a_toy_task_and_fine_tuning_starts_from_the_result) {
    Trainer *trainer = toy_trainer((TrainerSetup){.seed = 1, .threads = 2});
    ck_assert_double_lt(curve(train_until(trainer, 1), "success"), 0.15);
    CurvePoints last = train_until(trainer, TOY_ITERATIONS);
    ck_assert_double_gt(curve(last, "success"), 0.98);
    ck_assert_double_gt(curve(last, "explained_variance"), 0.3);

    Saved saved = finish(trainer);
    trainer = toy_trainer((TrainerSetup){.seed = 2, .threads = 1, .start = &saved.policy});
    ck_assert_double_gt(curve(train_until(trainer, 1), "success"), 0.95);
    trainer->destroy(trainer);
    saved_free(&saved);
}
END_TEST

START_TEST(a_resumed_training_equals_an_uninterrupted_one) {
    Saved half = trained(3, 2, 2);
    Trainer *trainer = toy_trainer((TrainerSetup){.seed = 3,
                                                  .threads = 2,
                                                  .start = &half.policy,
                                                  .checkpoint = &half.checkpoint,
                                                  .resuming = true});
    trainer->tally = half.policy.tally;
    train_until(trainer, 4);
    ck_assert_double_eq(actor_difference(finish(trainer), trained(3, 2, 4)), 0);
    saved_free(&half);
}
END_TEST

START_TEST(threads_change_only_the_rounding_and_the_seed_changes_everything) {
    ck_assert_double_lt(actor_difference(trained(3, 1, 1), trained(3, 3, 1)), 1e-3);
    ck_assert_double_gt(actor_difference(trained(3, 1, 1), trained(4, 1, 1)), 0.1);
}
END_TEST

#ifdef __SANITIZE_ADDRESS__
// The sanitizer calls this on every allocation.
static _Atomic size_t allocations;
void __sanitizer_malloc_hook(const volatile void *block, size_t size) {
    (void)block, (void)size;
    allocations++;
}

static void assert_iterating_allocates_nothing(Trainer *trainer) {
    CurvePoints curves;
    Error error;
    size_t before = allocations;
    bool ok = trainer->iterate(trainer, 0, &curves, &error);
    size_t after = allocations;
    ck_assert(ok && before > 0);
    ck_assert_uint_eq(after, before);
}
#endif

START_TEST(an_iteration_is_counted_and_allocates_nothing) {
    Trainer *trainer = toy_trainer((TrainerSetup){.seed = 1, .threads = 2});
    train_until(trainer, 2);
    ck_assert_uint_eq(trainer->tally.decisions, 2400);
    ck_assert_uint_eq(trainer->tally.updates, 16);
#ifdef __SANITIZE_ADDRESS__
    assert_iterating_allocates_nothing(trainer);
#endif
    trainer->destroy(trainer);
}
END_TEST

START_TEST(a_nan_stops_the_training) {
    Trainer *trainer = toy_trainer((TrainerSetup){.seed = 1, .threads = 1});
    CurvePoints curves;
    Error error;
    ck_assert(!trainer->iterate(trainer, 1, &curves, &error));
    assert_contains(error.message, "no longer finite");
    ck_assert_uint_eq(trainer->tally.decisions, 0);
    trainer->destroy(trainer);
}
END_TEST

START_TEST(a_cut_off_rollout_bootstraps_and_a_true_ending_does_not) {
    const Feedback feedback[] = {{1, EPISODE_CONTINUES},
                                 {1, EPISODE_FAILED},
                                 {2, EPISODE_CONTINUES},
                                 {2, EPISODE_SUCCEEDED}};
    const float values[] = {3, 3, 4, 4, 10, 10};
    float advantages[4];
    estimate_advantages(feedback, values, 2, 2, 0.5, 0.8, advantages);
    ck_assert_float_eq_tol(advantages[2], 2 + 0.5 * 10 - 4, 1e-6);
    ck_assert_float_eq_tol(advantages[0], 1 + 0.5 * 4 - 3 + 0.5 * 0.8 * advantages[2], 1e-6);
    ck_assert_float_eq_tol(advantages[3], 2 - 4, 1e-6);
    ck_assert_float_eq_tol(advantages[1], 1 - 3, 1e-6);
}
END_TEST

START_TEST(the_surrogates_gradient_matches_finite_differences) {
    Random random = random_stream(5, "test", 0);
    int held_back = 0, free_to_move = 0;
    for (int trial = 0; trial < 100; trial++) {
        float numbers[4], sample[2], gradients[4] = {0}, unused[4] = {0};
        for (size_t i = 0; i < 4; i++)
            numbers[i] = sample[i % 2] = random_between(&random, -0.7, 0.7);
        Gaussian policy = {numbers, numbers + 2, 2};
        // Ratios inside and outside the clip range, and clear of its edges.
        double old = gaussian_log_density(policy, sample) +
                     0.13 * (trial % 5 - 2) * (trial % 5 - 2) * (trial % 2 ? 1 : -1);
        double advantage = random_normal(&random);
        surrogate_loss(policy, sample, old, advantage, 0.2, 1, gradients, gradients + 2);
        for (size_t i = 0; i < 4; i++) {
            float original = numbers[i];
            numbers[i] = original + 2e-3F;
            double high =
                surrogate_loss(policy, sample, old, advantage, 0.2, 1, unused, unused + 2).loss;
            numbers[i] = original - 2e-3F;
            double low =
                surrogate_loss(policy, sample, old, advantage, 0.2, 1, unused, unused + 2).loss;
            numbers[i] = original;
            ck_assert_double_eq_tol(gradients[i], (high - low) / 4e-3, 2e-3);
        }
        held_back += gradients[0] == 0;
        free_to_move += gradients[0] != 0;
    }
    ck_assert(held_back > 10 && free_to_move > 10);
}
END_TEST

Suite *ppo_suite(void) {
    return SUITE_OF("ppo", ppo_solves_a_toy_task_and_fine_tuning_starts_from_the_result,
                    a_resumed_training_equals_an_uninterrupted_one,
                    threads_change_only_the_rounding_and_the_seed_changes_everything,
                    an_iteration_is_counted_and_allocates_nothing, a_nan_stops_the_training,
                    a_cut_off_rollout_bootstraps_and_a_true_ending_does_not,
                    the_surrogates_gradient_matches_finite_differences);
}
