#include "learn/methods/humanoid/gait_control.h"

#include <string.h>

// Radians at an action of 1, about x, y and z. A knee has only y.
static const Vec3 ACTION_RANGES[LINK_COUNT] = {
    [LINK_TORSO] = {0.3, 0.3, 0.3},      [LINK_RIGHT_THIGH] = {0.6, 0.9, 0.6},
    [LINK_LEFT_THIGH] = {0.6, 0.9, 0.6}, [LINK_RIGHT_SHIN] = {0, 1, 0},
    [LINK_LEFT_SHIN] = {0, 1, 0},        [LINK_RIGHT_FOOT] = {0.5, 1, 0.4},
    [LINK_LEFT_FOOT] = {0.5, 1, 0.4},
};

// A joint lags its target by its damping over its stiffness, 0.1 s, so the sketch is read ahead.
static const double SKETCH_LEAD = 0.2; // of a step

static const double USUAL_HEIGHT = 0.86, USUAL_SPEED = 0.9, USUAL_STRIDE = 0.45; // m, m/s, m
static const double FEATURE_LIMIT = 6;

static float *put(float *features, double value, double spread) {
    *features = (float)clamp(value / spread, -FEATURE_LIMIT, FEATURE_LIMIT);
    return features + 1;
}

static float *put_vector(float *features, Vec3 value, Vec3 spread) {
    return put(put(put(features, value.x, spread.x), value.y, spread.y), value.z, spread.z);
}

static float *put_place(float *features, Vec2 value, Vec2 spread) {
    return put(put(features, value.x, spread.x), value.y, spread.y);
}

void body_observe(const Biped *body, const Kinematics *kinematics, float *features) {
    Vec3 up = quaternion_rotate(body->pose.rotations[LINK_PELVIS], (Vec3){0, 0, 1});
    Vec3 usual_velocity = {USUAL_SPEED, 0, 0};
    features = put(features, body->pose.position.z - USUAL_HEIGHT, 0.04);
    features = put_place(features, vec3_ground(up), (Vec2){0.1, 0.1});
    features = put_vector(features, vec3_sub(body->velocity, usual_velocity), (Vec3){.5, .3, .3});
    features = put_vector(features, body->spins[LINK_PELVIS], (Vec3){1, 1, 1});
    for (Link link = LINK_TORSO; link < LINK_COUNT; link++) {
        Vec3 turn = quaternion_to_turn(body->pose.rotations[link]);
        if (SKELETON[link].joint == JOINT_HINGE) {
            features = put(put(features, turn.y - 0.4, 0.35), body->spins[link].y, 3);
        } else {
            features = put_vector(features, turn, (Vec3){0.15, 0.25, 0.2});
            features = put_vector(features, body->spins[link], (Vec3){1.5, 2, 1.5});
        }
    }
    for (Side side = 0; side < SIDE_COUNT; side++) {
        Vec3 foot = vec3_sub(kinematics->centres[foot_of(side)], (Vec3){0, 0, 0.05});
        features = put_vector(features, foot, (Vec3){0.2, 0.1, 0.06});
        features = put_vector(features, kinematics->velocities[foot_of(side)], (Vec3){1.5, .6, .6});
        features = put(features, body->grounded[side] - 0.5, 0.5);
    }
    features = put_place(features, vec3_ground(kinematics->mass_centre), (Vec2){0.04, 0.03});
    put_place(features, vec3_ground(vec3_sub(kinematics->mass_velocity, usual_velocity)),
              (Vec2){0.45, 0.2});
}

void gait_observe(const Gait *gait, float *features) {
    Gait seen = gait_standardised(gait);
    Kinematics kinematics = biped_kinematics(&seen.body);
    body_observe(&seen.body, &kinematics, features);
    features += BODY_FEATURES;

    // Overlapping bumps along the step let the first layer act differently in each part of it.
    double along = (double)seen.phase / STEP_CONTROLS * (PHASE_FEATURES - 1);
    for (int i = 0; i < PHASE_FEATURES; i++)
        features = put(features, greater(1 - fabs(along - i), 0), 0.4);

    Vec2 to_go = vec2_sub(seen.next.place, vec3_ground(kinematics.centres[LINK_LEFT_FOOT]));
    Vec2 second = vec2_sub(seen.after.place, seen.next.place);
    features = put_place(features, vec2_sub(seen.next.place, (Vec2){0.5, 0.08}), (Vec2){.25, .15});
    features = put_place(features, vec2_sub(to_go, (Vec2){0.4, 0}), (Vec2){0.4, 0.15});
    features = put_place(features, vec2_sub(second, (Vec2){0.45, -0.15}), (Vec2){0.25, 0.2});
    features = put(features, atan2(seen.next.heading.y, seen.next.heading.x), 0.25);
    features = put(features, vec2_angle_between(seen.next.heading, seen.after.heading), 0.3);
    put(put(features, seen.stride - USUAL_STRIDE, 0.25), seen.last_stride - USUAL_STRIDE, 0.25);
}

void body_act(Biped *body, const Pose *base, const float *actions) {
    for (Link link = LINK_TORSO; link < LINK_COUNT; link++) {
        Vec3 range = ACTION_RANGES[link], turn = quaternion_to_turn(base->rotations[link]);
        bool ball = SKELETON[link].joint == JOINT_BALL;
        turn.x += ball ? range.x * *actions++ : 0;
        turn.y += range.y * *actions++;
        turn.z += ball ? range.z * *actions++ : 0;
        body->targets[link] = quaternion_from_turn(turn);
    }
}

void gait_act(Gait *gait, const float *actions) {
    double phase = (double)gait->phase++ / STEP_CONTROLS + SKETCH_LEAD;
    Pose sketch = gait_sketch(phase, gait->last_stride, gait->stride);
    body_act(&gait->body, &sketch, actions);
    if (gait->swing == SIDE_LEFT)
        return;
    memcpy(sketch.rotations, gait->body.targets, sizeof sketch.rotations);
    pose_mirror(&sketch);
    memcpy(gait->body.targets, sketch.rotations, sizeof sketch.rotations);
}
