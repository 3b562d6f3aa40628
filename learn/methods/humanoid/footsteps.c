#include "learn/methods/humanoid/footsteps.h"

static const double STEP_WIDTH = 0.15;      // m
static const double LONG_STRIDE_TURN = 0.4; // rad, the sharpest at the longest stride
static const double AIMLESS_SPEED = 0.1;    // m/s; a slower wish has no direction worth turning to

// The chances, per step, that a random walk changes each of these.
static const double NEW_PACE = 0.35, NEW_TURN = 0.5, SIDESTEP = 0.25;

StepOrder order_within_reach(StepOrder order, double last_stride) {
    double stride = clamp(order.stride, last_stride - STRIDE_CHANGE, last_stride + STRIDE_CHANGE);
    stride = clamp(stride, 0, LONGEST_STRIDE);
    double turn = SHARPEST_TURN + (LONG_STRIDE_TURN - SHARPEST_TURN) * stride / LONGEST_STRIDE;
    return (StepOrder){stride, clamp(order.sidestep, -WIDEST_SIDESTEP, WIDEST_SIDESTEP),
                       clamp(order.turn, -turn, turn)};
}

StepOrder order_at_random(StepOrder last, Random *random) {
    StepOrder order = {last.stride, 0, last.turn};
    // Reaches past both limits, so that standstills and the longest strides are common.
    if (random_uniform(random) < NEW_PACE)
        order.stride = LONGEST_STRIDE * (1.35 * sqrt(random_uniform(random)) - 0.25);
    if (random_uniform(random) < NEW_TURN)
        order.turn = random_normal(random) * SHARPEST_TURN * random_uniform(random);
    if (random_uniform(random) < SIDESTEP)
        order.sidestep = random_normal(random) * WIDEST_SIDESTEP;
    return order_within_reach(order, last.stride);
}

StepOrder order_for_velocity(Vec2 velocity) {
    double bearing = vec2_length(velocity) > AIMLESS_SPEED ? atan2(velocity.y, velocity.x) : 0;
    double turn = clamp(bearing, -SHARPEST_TURN, SHARPEST_TURN);
    Vec2 step = vec2_scale(vec2_to_frame(velocity, vec2_from_angle(turn)), STEP_SECONDS);
    return (StepOrder){step.x, step.y, turn};
}

Footstep footstep_after(Footstep stance, Side swing, StepOrder order) {
    double outward = (swing == SIDE_LEFT ? STEP_WIDTH : -STEP_WIDTH) / 2;
    Vec2 middle = vec2_add(stance.place, vec2_from_frame((Vec2){0, outward}, stance.heading));
    Vec2 heading = vec2_from_frame(vec2_from_angle(order.turn), stance.heading);
    Vec2 step = vec2_from_frame((Vec2){order.stride, order.sidestep + outward}, heading);
    return (Footstep){vec2_add(middle, step), heading};
}
