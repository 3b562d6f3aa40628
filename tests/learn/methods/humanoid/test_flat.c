// The flat controller that has the gait's clips and clock.
#include "learn/methods/humanoid/gait_control.h"
#include "learn/methods/humanoid/navigation_recipe.h"
#include "tests/learn/methods/humanoid/bodies.h"
#include "tests/learn/toy_training.h"
#include "tests/support/support.h"

static Vec2 mirrored(Vec2 vector) {
    return (Vec2){vector.x, -vector.y};
}

START_TEST(a_right_step_looks_like_a_left_step_in_the_mirror) {
    static float seen[2][NAVIGATION_FEATURES + GAIT_FEATURES];
    Error error;
    Scene open;
    assert_ok(scene_create(NULL, NULL, &open, &error), error);
    Random random = random_stream(1, "test", 0);
    Strider strider = strider_start((Vec2){0, 0}, (Vec2){1, 0}, 1, &random);
    strider.order = (StepOrder){0.5, 0.03, 0.2};
    Errand errand = {.route = {.waypoint = {3, 1}, .length = 4}, .speed = 1};
    Body other = {{2.03, 0.71}, {-1, 0.4}};
    flat_observe(&strider, &errand, (Surroundings){&open, &other, 1}, true, seen[0]);

    Gait *gait = &strider.gait;
    biped_mirror(&gait->body);
    gait->swing = other_side(gait->swing);
    gait->next = (Footstep){mirrored(gait->next.place), mirrored(gait->next.heading)};
    gait->after = (Footstep){mirrored(gait->after.place), mirrored(gait->after.heading)};
    strider.order = (StepOrder){0.5, -0.03, -0.2};
    errand.route.waypoint = mirrored(errand.route.waypoint);
    other = (Body){mirrored(other.position), mirrored(other.velocity)};
    flat_observe(&strider, &errand, (Surroundings){&open, &other, 1}, true, seen[1]);

    size_t marks = 0;
    for (size_t i = 0; i < flat_shape(true).features; i++) {
        ck_assert_float_eq_tol(seen[0][i], seen[1][i], 1e-4);
        marks += i < FIELD_FEATURES && seen[0][i] != 0;
    }
    ck_assert_uint_gt(marks, 10);
    scene_free(&open);
}
END_TEST

static double reward_per_second(const char *change) {
    Pose poses[STEP_CONTROLS + 1];
    Clip clip = sketched_step(0.6, SIDE_LEFT, poses);
    Recipe recipe;
    Error error;
    assert_ok(recipe_load("flat-clips", &recipe, &error), error);
    const char *changes[] = {change,       "hidden=8",        "layouts=2",
                             "learners=4", "buffer_size=160", "batch_size=80",
                             "epochs=1"};
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++)
        assert_ok(recipe_set(&recipe, changes[i], &error), error);
    TrainerSetup setup = {.recipe = &recipe,
                          .clips = &clip,
                          .clip_count = 1,
                          .seed = 1,
                          .threads = 1,
                          .ranks = SINGLE_RANK};
    Trainer *trainer = NULL;
    assert_ok(flat_clips_trainer_create(&setup, &trainer, &error), error);
    double reward = curve(train_until(trainer, 1), "decision_reward");
    trainer->destroy(trainer);
    return reward * CONTROL_RATE;
}

START_TEST(it_is_paid_for_resembling_the_clips) {
    if (!have_physics())
        return;
    double score =
        reward_per_second("imitation_reward=1") - reward_per_second("imitation_reward=0");
    ck_assert_double_gt(score, 0.3);
    ck_assert_double_lt(score, 1);
}
END_TEST

Suite *flat_suite(void) {
    return SUITE_OF("flat", a_right_step_looks_like_a_left_step_in_the_mirror,
                    it_is_paid_for_resembling_the_clips);
}
