#include "env/humanoid/huddles.h"
#include "env/humanoid/motors.h"
#include "env/humanoid/physics.h"
#include "learn/methods/humanoid/locomotion.h"
#include "learn/methods/humanoid/locomotion_task.h"
#include "tests/learn/methods/humanoid/bodies.h"
#include "tests/support/support.h"

static const double MASS = 42, GRAVITY = 9.81;

enum { CONTROL_STEPS = PHYSICS_RATE / CONTROL_RATE };

static void advance(const Scene *scene, Biped *bodies, size_t count, int threads, int controls) {
    Huddles *huddles = NULL;
    Biped *list[128];
    Error error;
    for (size_t i = 0; i < count; i++)
        list[i] = &bodies[i];
    assert_ok(huddles_create(threads, &huddles, &error), error);
    for (int i = 0; i < controls; i++)
        assert_ok(huddles_advance(huddles, scene, list, count, CONTROL_STEPS, &error), error);
    huddles_destroy(huddles);
}

static Biped standing(Vec2 place, Vec2 velocity) {
    Pose pose = gait_sketch(1, 0, 0);
    pose.position = vec3_above(place, -pose_extent(&pose).lowest);
    Biped body = biped_between(&pose, &pose, 1);
    body.velocity = vec3_above(velocity, 0);
    return body;
}

// However its motors work, only gravity and a stated push change a flying body's momentum.
START_TEST(no_hidden_force_acts_on_a_body) {
    if (!have_physics())
        return;
    Random random = random_stream(1, "test", 0);
    for (int i = 0; i < 10; i++) {
        Biped body = random_gait(&random).body;
        body.pose.position.z += 5;
        body.push = (Push){LINK_TORSO, .force = {i % 2 * 100, 0, 0}};
        Vec3 before = biped_kinematics(&body).mass_velocity;
        advance(&(Scene){0}, &body, 1, 1, 6);
        Vec3 gained = vec3_sub(biped_kinematics(&body).mass_velocity, before);
        Vec3 expected = {body.push.force.x * 0.2 / MASS, 0, -GRAVITY * 0.2};
        ck_assert_double_lt(vec3_length(vec3_sub(gained, expected)), 0.02);
        ck_assert(!body.grounded[SIDE_LEFT] && !body.touched);
    }
}
END_TEST

START_TEST(a_limp_body_comes_to_rest_on_the_floor) {
    if (!have_physics())
        return;
    Biped body = standing((Vec2){400000, 5e6}, (Vec2){0.3, 0});
    advance(&(Scene){0}, &body, 1, 1, 2);
    ck_assert(body.grounded[SIDE_LEFT] && body.grounded[SIDE_RIGHT] && !biped_is_down(&body));
    body.limp = true;
    advance(&(Scene){0}, &body, 1, 1, 4 * CONTROL_RATE);
    ck_assert_double_lt(body.pose.position.z, 0.45);
    ck_assert_double_gt(pose_extent(&body.pose).lowest, -0.02);
    ck_assert_double_lt(vec3_length(body.velocity), 0.3);
}
END_TEST

START_TEST(walls_and_bodies_stop_a_body) {
    if (!have_physics())
        return;
    Scene scene;
    Error error;
    assert_ok(scene_create(NULL, "POLYGON((0.4 -5, 3 -5, 3 5, 0.4 5, 0.4 -5))", &scene, &error),
              error);
    Biped bodies[] = {standing((Vec2){0, 0}, (Vec2){2, 0}), standing((Vec2){-5, 0}, (Vec2){2, 0}),
                      standing((Vec2){-4.6, 0}, (Vec2){0, 0}),
                      standing((Vec2){-9, 0}, (Vec2){2, 0})};
    bool touched[4] = {false};
    for (int i = 0; i < 9; i++) {
        advance(&scene, bodies, 4, 1, 1);
        for (size_t k = 0; k < 4; k++)
            touched[k] |= bodies[k].touched;
    }
    ck_assert(touched[0] && touched[1] && touched[2] && !touched[3]);
    ck_assert_double_lt(pose_extent(&bodies[0].pose).ground.max.x, 0.43);
    ck_assert_double_gt(biped_kinematics(&bodies[2]).mass_velocity.x, 0.4);
    ck_assert_double_lt(bodies[1].pose.position.x, bodies[2].pose.position.x);
    scene_free(&scene);
}
END_TEST

// More bodies in one huddle than there are collision colours.
START_TEST(a_long_row_touches_throughout_at_any_thread_count) {
    enum { ROW = 36, COUNT = ROW + 4 };
    if (!have_physics())
        return;
    static Biped crowds[2][COUNT];
    for (int threads = 1; threads <= 2; threads++) {
        Biped *crowd = crowds[threads - 1];
        for (int i = 0; i < COUNT; i++)
            crowd[i] = standing((Vec2){i < ROW ? 0 : i, 0.285 * i}, (Vec2){0, 0});
        advance(&(Scene){0}, crowd, COUNT, threads, 1);
    }
    for (int i = 0; i < COUNT; i++) {
        ck_assert(crowds[0][i].touched == (i < ROW));
        ck_assert_double_eq(crowds[0][i].pose.position.y, crowds[1][i].pose.position.y);
    }
}
END_TEST

// Thirteen bodies take an engine with unused places, which the larger huddle has just filled.
START_TEST(an_earlier_huddle_leaves_no_trace) {
    enum { FULL = 16, FEWER = 13 };
    if (!have_physics())
        return;
    static Biped rows[2][FULL];
    for (int used = 0; used <= 1; used++) {
        Physics *physics = NULL;
        Error error;
        Biped *row[FULL];
        assert_ok(physics_create(&physics, &error), error);
        for (size_t count = used ? FULL : FEWER; count >= FEWER; count -= FULL - FEWER) {
            for (size_t i = 0; i < count; i++) {
                row[i] = &rows[used][i];
                *row[i] = standing((Vec2){0, 0.285 * (double)i}, (Vec2){0, 0});
            }
            assert_ok(physics_advance(physics, (Huddle){row, count, NULL, 0}, 5, &error), error);
        }
        physics_destroy(physics);
    }
    for (size_t i = 0; i < FEWER; i++) {
        ck_assert(rows[1][i].touched && !rows[1][i].limp);
        ck_assert_double_eq(rows[0][i].pose.position.y, rows[1][i].pose.position.y);
    }
}
END_TEST

START_TEST(numbers_that_blow_up_leave_a_fallen_body) {
    if (!have_physics())
        return;
    Biped body = standing((Vec2){1, 2}, (Vec2){1e300, 0});
    advance(&(Scene){0}, &body, 1, 1, 1);
    ck_assert(biped_is_down(&body) && body.pose.position.x == 1);
    ck_assert_str_eq(shell_ok("ls"), "");
}
END_TEST

START_TEST(a_gait_learns_to_stay_up_longer) {
    if (!have_physics())
        return;
    Pose poses[STEP_CONTROLS + 1];
    Clip clip = sketched_step(0.6, SIDE_LEFT, poses);
    Recipe recipe;
    Trainer *trainer = NULL;
    Error error;
    assert_ok(recipe_load("locomotion", &recipe, &error), error);
    const char *smaller[] = {"buffer_size=2048", "batch_size=256", "learners=8", "hidden=64",
                             "learning_rate=2e-3"};
    for (size_t i = 0; i < sizeof smaller / sizeof *smaller; i++)
        assert_ok(recipe_set(&recipe, smaller[i], &error), error);
    TrainerSetup setup = {&recipe,   .clips = &clip, .clip_count = 1,
                          .seed = 1, .threads = 1,   .ranks = {.count = 1}};
    assert_ok(locomotion_trainer_create(&setup, &trainer, &error), error);
    CurvePoints first = {0}, last = {0};
    // Under the sanitizers, one round with every hardship is enough.
    for (int i = 0; i < (SANITIZED ? 1 : 14); i++, trainer->tally.iterations++)
        assert_ok(trainer->iterate(trainer, SANITIZED ? 0.5 : 0, i ? &last : &first, &error),
                  error);
    ck_assert_double_gt(first.points[0].value, 5);
    if (!SANITIZED)
        ck_assert_double_gt(last.points[0].value, 1.15 * first.points[0].value);
    trainer->destroy(trainer);
}
END_TEST

Suite *physics_suite(void) {
    return SUITE_OF("physics", no_hidden_force_acts_on_a_body,
                    a_limp_body_comes_to_rest_on_the_floor, walls_and_bodies_stop_a_body,
                    a_long_row_touches_throughout_at_any_thread_count,
                    an_earlier_huddle_leaves_no_trace, numbers_that_blow_up_leave_a_fallen_body,
                    a_gait_learns_to_stay_up_longer);
}
