#include "learn/methods/cedrl/briefing.h"

enum { PRESENT_FEATURES = 21, LOOKS_AHEAD = 3, LOOK_FEATURES = 3 };
_Static_assert(PRESENT_FEATURES + LOOKS_AHEAD * LOOK_FEATURES == BRIEFING_FEATURES, "all are set");

static const size_t TICKS_AHEAD[LOOKS_AHEAD] = {25, 75, 200};
static const double DISCOUNT_SECONDS = 40; // in which the paper's discount falls to 1 / e

// Linear near zero and logarithmic beyond, so that both a step and a street can be told apart.
static double squashed(double value) {
    return copysign(log1p(fabs(value)), value);
}

static void describe_present(const Standing *standing, const RewardWeights *weights,
                             float *features) {
    const Agent *self = standing->agent;
    const Guide *guide = standing->guide;
    double duration = (double)(standing->path->count - 1), age = (double)standing->age;
    double left = (duration - age) * TICK_SECONDS;
    double quality = imitation_quality(self, guide);
    double at_stake = 5 * self->journey.w_comp * (1 - exp(-greater(left, 0) / DISCOUNT_SECONDS));
    Vec2 velocity = vec2_to_frame(self->velocity, self->facing);
    Vec2 onward = vec2_to_frame(
        vec2_direction(vec2_sub(self->route.waypoint, self->position), self->facing), self->facing);
    Vec2 offset = vec2_to_frame(vec2_sub(guide->body.position, self->position), self->facing);
    Vec2 drift = vec2_to_frame(vec2_sub(guide->body.velocity, self->velocity), self->facing);
    const double values[PRESENT_FEATURES] = {
        velocity.x,
        velocity.y,
        vec2_length(self->wanted),
        squashed(self->route.length) - 1.5,
        onward.x,
        2 * onward.y,
        2 * self->journey.w_comp - 1,
        squashed(offset.x),
        squashed(offset.y),
        sqrt(vec2_length(offset)) - 1,
        2 * drift.x,
        2 * drift.y,
        vec2_angle_between(self->facing, guide->facing),
        4 * quality - 2,
        squashed(left) / 2,
        lesser(left, 0) / 5,
        squashed(greater(weights->goal_earliest * duration - age, 0) * TICK_SECONDS) / 2,
        squashed(greater(standing->guided_ticks - age, 0) * TICK_SECONDS) / 2,
        lesser(self->route.length / greater(left, 1), 3),
        at_stake,
        at_stake * quality,
    };
    for (size_t i = 0; i < PRESENT_FEATURES; i++)
        features[i] = (float)values[i];
}

void brief_critic(const Standing *standing, const RewardWeights *weights, float *features) {
    describe_present(standing, weights, features);
    features += PRESENT_FEATURES;
    const Agent *self = standing->agent;
    size_t last = standing->path->count - 1;
    // How far the learner would be from the guide, if it kept its velocity.
    for (size_t i = 0; i < LOOKS_AHEAD; i++, features += LOOK_FEATURES) {
        size_t now = standing->age < last ? standing->age : last;
        size_t then = now + TICKS_AHEAD[i] < last ? now + TICKS_AHEAD[i] : last;
        Vec2 reached =
            vec2_add_scaled(self->position, self->velocity, (double)(then - now) * TICK_SECONDS);
        Vec2 miss = vec2_to_frame(vec2_sub(standing->path->at[then], reached), self->facing);
        features[0] = (float)squashed(miss.x);
        features[1] = (float)squashed(miss.y);
        features[2] = (float)(sqrt(vec2_length(miss)) - 1);
    }
}
