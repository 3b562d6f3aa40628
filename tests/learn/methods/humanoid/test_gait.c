// The parts of the physical walkers that need no physics.
#include "env/humanoid/motors.h"
#include "learn/methods/humanoid/gait_control.h"
#include "learn/methods/humanoid/navigation.h"
#include "learn/methods/humanoid/repertoire.h"
#include "tests/learn/methods/humanoid/bodies.h"
#include "tests/support/support.h"

enum { CASES = 200 };

START_TEST(link_velocities_are_the_rates_of_their_places) {
    Random random = random_stream(1, "test", 0);
    const double instant = 1e-6;
    for (int i = 0; i < CASES; i++) {
        Biped now = random_gait(&random).body, next = now;
        next.pose.position = vec3_add_scaled(now.pose.position, now.velocity, instant);
        for (Link link = 0; link < LINK_COUNT; link++)
            next.pose.rotations[link] =
                quaternion_product(now.pose.rotations[link],
                                   quaternion_from_turn(vec3_scale(now.spins[link], instant)));
        Kinematics before = biped_kinematics(&now), after = biped_kinematics(&next);
        for (Link link = 0; link < LINK_COUNT; link++) {
            Vec3 rate =
                vec3_scale(vec3_sub(after.centres[link], before.centres[link]), 1 / instant);
            ck_assert_double_lt(vec3_length(vec3_sub(rate, before.velocities[link])), 1e-4);
        }
    }
}
END_TEST

static Footstep elsewhere(Footstep step, Vec2 facing, Vec2 shift) {
    step.place.y = -step.place.y;
    step.heading.y = -step.heading.y;
    return (Footstep){vec2_add(vec2_from_frame(step.place, facing), shift),
                      vec2_from_frame(step.heading, facing)};
}

START_TEST(a_mirrored_walker_elsewhere_sees_the_same_and_acts_in_mirror) {
    Random random = random_stream(2, "test", 0);
    for (int i = 0; i < CASES; i++) {
        Gait gait = random_gait(&random), twin = gait;
        Vec2 facing = vec2_from_angle(random_normal(&random)), shift = {500000, -40};
        biped_mirror(&twin.body);
        biped_carry(&twin.body, facing, shift);
        twin.swing = other_side(gait.swing);
        twin.next = elsewhere(gait.next, facing, shift);
        twin.after = elsewhere(gait.after, facing, shift);
        float seen[2][GAIT_FEATURES + 1] = {{0}}, actions[GAIT_ACTIONS];
        gait_observe(&gait, seen[0]);
        gait_observe(&twin, seen[1]);
        for (size_t k = 0; k < GAIT_FEATURES; k++)
            ck_assert_float_eq_tol(seen[0][k], seen[1][k], 1e-4F);
        ck_assert(seen[0][GAIT_FEATURES - 1] != 0 && seen[0][GAIT_FEATURES] == 0);

        for (size_t k = 0; k < GAIT_ACTIONS; k++)
            actions[k] = (float)random_between(&random, -1, 1);
        gait_act(&gait, actions);
        gait_act(&twin, actions);
        biped_mirror(&twin.body);
        for (Link link = LINK_TORSO; link < LINK_COUNT; link++) {
            Vec3 apart = quaternion_turn_between(gait.body.targets[link], twin.body.targets[link]);
            ck_assert_double_lt(vec3_length(apart), 1e-9);
            ck_assert_double_le(vec3_length(motor_torque(&gait.body, link)),
                                MOTORS[link].top_torque + 1e-9);
        }
        ck_assert_double_eq(vec3_length(motor_torque(&gait.body, LINK_PELVIS)), 0);
    }
}
END_TEST

START_TEST(random_plans_turn_and_change_pace_within_reach) {
    Random random = random_stream(3, "test", 0);
    StepOrder order = {0};
    int standing = 0, striding = 0, sharp = 0;
    for (int i = 0; i < 10 * CASES; i++) {
        double last = order.stride;
        order = order_at_random(order, &random);
        ck_assert_double_le(fabs(order.stride - last), STRIDE_CHANGE + 1e-9);
        ck_assert(order.stride >= 0 && order.stride <= LONGEST_STRIDE);
        ck_assert_double_le(fabs(order.turn), SHARPEST_TURN);
        standing += order.stride < 0.1;
        striding += order.stride > 0.7;
        sharp += fabs(order.turn) > 0.3;
    }
    ck_assert(standing > 20 && striding > 100 && sharp > 300);
}
END_TEST

START_TEST(footsteps_lie_either_side_of_the_way) {
    Footstep left =
        footstep_after((Footstep){{0, -0.075}, {1, 0}}, SIDE_LEFT, (StepOrder){.stride = 0.5});
    ck_assert_double_lt(vec2_distance(left.place, (Vec2){0.5, 0.075}), 1e-12);
    Footstep right = footstep_after(left, SIDE_RIGHT, (StepOrder){0.5, 0, M_PI / 2});
    ck_assert_double_lt(vec2_distance(right.place, (Vec2){0.575, 0.5}), 1e-12);

    StepOrder about = order_within_reach(order_for_velocity((Vec2){-1, 0.1}), 0);
    ck_assert(about.stride == 0 && about.turn == SHARPEST_TURN);
    ck_assert_double_eq_tol(order_for_velocity((Vec2){1.2, 0}).stride, 0.6, 1e-12);
}
END_TEST

START_TEST(the_nearest_step_is_resized_and_scores_best_when_copied) {
    Pose poses[3][STEP_CONTROLS + 1];
    Clip clips[] = {sketched_step(0.6, SIDE_LEFT, poses[0]),
                    sketched_step(0.5, SIDE_RIGHT, poses[1]),
                    sketched_step(0, SIDE_LEFT, poses[2])};
    Repertoire repertoire;
    Error error;
    ck_assert(!repertoire_create(clips + 2, 1, &repertoire, &error));
    assert_contains(error.message, "single step");
    assert_ok(repertoire_create(clips, 3, &repertoire, &error), error);
    ck_assert_uint_eq(repertoire.count, 2);
    ck_assert_double_eq_tol(repertoire.steps[1].ahead.y, 0.17, 1e-6); // mirrored to the left foot

    RecordedStep step = recorded_step_resized(repertoire.steps, 0.2, 0.4);
    ck_assert_double_eq_tol(step.behind.x, -0.2, 0.03);
    ck_assert_double_eq_tol(step.ahead.x, 0.4, 0.03);
    Gait copy = {recorded_body(&step, STEP_CONTROLS), SIDE_LEFT, .phase = STEP_CONTROLS};
    copy.next = gait_landing(&copy);
    ck_assert_double_eq_tol(imitation_score(&step, &copy, 5), 1.05, 1e-6);
    copy.next.place.x += 0.3;
    ck_assert_double_eq_tol(imitation_score(&step, &copy, 5), 0.85 + 0.2 * exp(-5 * 0.09), 1e-6);
    repertoire_free(&repertoire);
}
END_TEST

static const float *cell_at(const float *field, double ahead, double leftward) {
    size_t row = (size_t)((ahead + FIELD_BEHIND) / FIELD_SIDE * FIELD_CELLS);
    size_t column = (size_t)((leftward / FIELD_SIDE + 0.5) * FIELD_CELLS);
    return field + (row * FIELD_CELLS + column) * FIELD_CHANNELS;
}

START_TEST(the_field_shows_people_and_walls_as_they_move_past) {
    Scene scene;
    Error error;
    assert_ok(
        scene_create(NULL, "POLYGON((-900 14, 900 14, 900 20, -900 20, -900 14))", &scene, &error),
        error);
    const Body others[] = {{{9, 12}, {1.2, 0}}, {{10, 8}, {0, 0}}, {{1e9, 0}, {0, 0}}};
    static float field[FIELD_FEATURES];
    field_draw((Body){{10, 10}, {0, 1.2}}, (Vec2){0, 1}, (Surroundings){&scene, others, 3}, field);
    const float *person = cell_at(field, 2, 1);
    ck_assert(person[2] > 0 && person[0] == -person[2] && person[1] == -person[2]);
    for (int column = 0; column < FIELD_CELLS; column++) {
        const float *wall = cell_at(field, 4, -2.49 + column * FIELD_SIDE / FIELD_CELLS);
        ck_assert(wall[2] < 0 && wall[0] == wall[2] && wall[1] == 0);
    }
    float marked = 0;
    for (size_t i = 2; i < FIELD_FEATURES; i += FIELD_CHANNELS)
        marked += field[i] != 0;
    ck_assert(marked >= FIELD_CELLS + 6 && marked <= FIELD_CELLS + 12);
    scene_free(&scene);
}
END_TEST

Suite *gait_suite(void) {
    return SUITE_OF("gait", link_velocities_are_the_rates_of_their_places,
                    a_mirrored_walker_elsewhere_sees_the_same_and_acts_in_mirror,
                    random_plans_turn_and_change_pace_within_reach,
                    footsteps_lie_either_side_of_the_way,
                    the_nearest_step_is_resized_and_scores_best_when_copied,
                    the_field_shows_people_and_walls_as_they_move_past);
}
