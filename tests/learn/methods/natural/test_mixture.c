#include "learn/methods/natural/mixture.h"
#include "tests/support/support.h"

static Mixture random_mixture(Random *random, AnchorUse use, float *outputs) {
    for (size_t i = 0; i < MIXTURE_OUTPUTS; i++)
        outputs[i] = (float)random_between(random, -0.8, 0.8);
    return (Mixture){
        .outputs = outputs, .anchor = {0.2, -0.1}, .anchor_use = use, .least_spread = 0.05};
}

START_TEST(the_gradient_matches_finite_differences) {
    Random random = random_stream(1, "test", 0);
    for (int trial = 0; trial < 30; trial++) {
        float outputs[MIXTURE_OUTPUTS], gradient[MIXTURE_OUTPUTS], unused[MIXTURE_OUTPUTS];
        Mixture mixture =
            random_mixture(&random, trial % 2 ? ANCHOR_ABSENT : ANCHOR_POSSIBLE, outputs);
        Vec2 target = {random_between(&random, -0.3, 0.6), random_between(&random, -0.4, 0.3)};
        mixture_loss(&mixture, target, 2, gradient);
        for (size_t i = 0; i < MIXTURE_OUTPUTS; i++) {
            float value = outputs[i];
            outputs[i] = value + 2e-3f;
            double above = mixture_loss(&mixture, target, 1, unused);
            outputs[i] = value - 2e-3f;
            double below = mixture_loss(&mixture, target, 1, unused);
            outputs[i] = value;
            ck_assert_double_eq_tol(gradient[i], 2 * (above - below) / 4e-3, 2e-3);
        }
    }
}
END_TEST

START_TEST(draws_follow_the_density) {
    Random random = random_stream(2, "test", 0);
    float outputs[MIXTURE_OUTPUTS], unused[MIXTURE_OUTPUTS];
    Mixture mixture = random_mixture(&random, ANCHOR_ABSENT, outputs);
    mixture.least_spread = 0;
    double mass = 0, quadrant = 0;
    for (int i = -150; i < 150; i++) {
        for (int j = -150; j < 150; j++) {
            double cell = exp(-mixture_loss(&mixture, (Vec2){(i + 0.5) * 0.04, (j + 0.5) * 0.04}, 1,
                                            unused)) *
                          0.04 * 0.04;
            mass += cell;
            quadrant += i >= 0 && j >= 0 ? cell : 0;
        }
    }
    int hits = 0;
    for (int i = 0; i < 20000; i++) {
        Vec2 drawn = mixture_draw(&mixture, 1, &random);
        hits += drawn.x > 0 && drawn.y > 0;
    }
    ck_assert_double_eq_tol(mass, 1, 1e-3);
    ck_assert_double_eq_tol(hits / 20000.0, quadrant, 0.01);
}
END_TEST

START_TEST(a_certain_anchor_is_always_drawn) {
    Random random = random_stream(3, "test", 0);
    float outputs[MIXTURE_OUTPUTS];
    Mixture mixture = random_mixture(&random, ANCHOR_CERTAIN, outputs);
    for (int i = 0; i < 100; i++)
        ck_assert_double_eq(vec2_distance(mixture_draw(&mixture, 0, &random), mixture.anchor), 0);
}
END_TEST

Suite *mixture_suite(void) {
    return SUITE_OF("mixture", the_gradient_matches_finite_differences, draws_follow_the_density,
                    a_certain_anchor_is_always_drawn);
}
