#include "learn/methods/humanoid/navigation.h"

#include "learn/methods/humanoid/gait_control.h"

#include <string.h>

static const double FAR = 5; // m; anything further is just far

// Actions of a third of their range, a sample's usual size, already span most orders.
static const double ORDER_GAIN = 2;
static const double USUAL_EFFORT = 0.7; // the share of its speed that a walker takes at no action

ObservationShape navigation_shape(void) {
    return (ObservationShape){.features = NAVIGATION_FEATURES,
                              .picture = {FIELD_CELLS, FIELD_CELLS, FIELD_CHANNELS}};
}

// `left` is 1, or -1 for the view in a mirror.
static void observe(const Strider *strider, const Errand *errand, Surroundings around, double left,
                    float *features) {
    Body self = strider_body(strider);
    Vec2 facing = biped_facing(&strider->gait.body);
    field_draw(self, facing, around, features);
    if (left < 0)
        field_mirror(features);
    Vec2 onward = vec2_to_frame(vec2_sub(errand->route.waypoint, self.position), facing);
    Vec2 direction = vec2_direction(onward, (Vec2){1, 0});
    Vec2 velocity = vec2_to_frame(self.velocity, facing);
    const double numbers[NAVIGATION_FEATURES - FIELD_FEATURES] = {
        2 * direction.x - 1,
        left * 2 * direction.y,
        left * atan2(direction.y, direction.x),
        3 * lesser(vec2_length(onward), FAR) / FAR - 1.5,
        3 * lesser(errand->route.length, FAR) / FAR - 2,
        2 * exp(-errand->route.length),
        2.5 * (velocity.x - 1),
        left * 3 * velocity.y,
        5 * (strider->order.stride - 0.5),
        left * strider->order.sidestep / WIDEST_SIDESTEP,
        left * 2 * strider->order.turn / SHARPEST_TURN,
        left * (strider->gait.swing == SIDE_LEFT ? 0.5 : -0.5),
        strider->untouched < STEP_SECONDS,
        4 * (errand->speed - STRIDING_SPEED),
        errand->chasing,
    };
    for (size_t i = FIELD_FEATURES; i < NAVIGATION_FEATURES; i++)
        features[i] = (float)numbers[i - FIELD_FEATURES];
}

void navigation_observe(const Strider *strider, const Errand *errand, Surroundings around,
                        float *features) {
    observe(strider, errand, around, 1, features);
}

StepOrder navigation_order(const Errand *errand, const float *actions) {
    double effort = clamp(USUAL_EFFORT + ORDER_GAIN * actions[0] / 2, 0, 1);
    return (StepOrder){effort * errand->speed * STEP_SECONDS,
                       ORDER_GAIN * actions[1] * WIDEST_SIDESTEP,
                       ORDER_GAIN * actions[2] * SHARPEST_TURN};
}

ObservationShape flat_shape(bool clocked) {
    ObservationShape shape = navigation_shape();
    shape.features += clocked ? GAIT_FEATURES : BODY_FEATURES;
    return shape;
}

void flat_observe(const Strider *strider, const Errand *errand, Surroundings around, bool clocked,
                  float *features) {
    if (clocked) {
        observe(strider, errand, around, strider->gait.swing == SIDE_LEFT ? 1 : -1, features);
        gait_observe(&strider->gait, features + NAVIGATION_FEATURES);
        return;
    }
    navigation_observe(strider, errand, around, features);
    Gait unmirrored = strider->gait;
    unmirrored.swing = SIDE_LEFT;
    Biped body = gait_standardised(&unmirrored).body;
    Kinematics kinematics = biped_kinematics(&body);
    body_observe(&body, &kinematics, features + NAVIGATION_FEATURES);
}

bool flat_keep_time(Strider *strider, const Errand *errand) {
    if (strider->gait.phase < STEP_CONTROLS)
        return false;
    strider->order =
        gait_order(&strider->gait, (StepOrder){.stride = errand->speed * STEP_SECONDS});
    return true;
}

void flat_act(Strider *strider, bool clocked, const float *actions) {
    if (clocked) {
        gait_act(&strider->gait, actions);
        return;
    }
    Pose standing = gait_sketch(1, 0, 0);
    body_act(&strider->gait.body, &standing, actions);
}
