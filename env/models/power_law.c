// The time-to-collision power law of Karamouzas, Skinner and Guy (2014).
#include "env/models/forces.h"

// The energy of a pair is SCALE / tau^2 * exp(-tau / HORIZON), with tau in seconds.
static const double SCALE = 1.5, HORIZON = 3, RANGE = 5;

// Minus the energy's gradient in the offset.
static Vec2 push_from(Vec2 offset, Vec2 velocity, double radius, double horizon) {
    // An overlapping pair counts as just apart, so that it still resists closing further.
    radius = lesser(radius, 0.99 * vec2_length(offset));
    double tau = time_to_collision(offset, velocity, radius);
    if (tau <= 0 || isinf(tau))
        return (Vec2){0, 0};
    Vec2 at_contact = vec2_add_scaled(offset, velocity, tau);
    double closing = greater(-vec2_dot(at_contact, velocity), 1e-9);
    double energy = SCALE / (tau * tau) * exp(-tau / horizon);
    return vec2_scale(at_contact, energy * (2 / tau + 1 / horizon) / closing);
}

Vec2 power_law_force(const Encounter *encounter) {
    Body self = encounter->self;
    double horizon = tuned(encounter->tuning, TUNE_HORIZON, HORIZON);
    Vec2 total = {0, 0};
    if (encounter->near_wall)
        total =
            push_from(encounter->from_wall, self.velocity, FORCE_RADIUS + encounter->bulk, horizon);
    for (size_t i = 0; i < encounter->other_count; i++) {
        const Body *other = &encounter->others[i];
        total = vec2_add(total, push_from(vec2_sub(self.position, other->position),
                                          vec2_sub(self.velocity, other->velocity),
                                          2 * FORCE_RADIUS + encounter->pair_bulks[i], horizon));
    }
    return total;
}

bool power_law_create(Model **model, Error *error) {
    return force_model_create(power_law_force, RANGE, TUNE_BIT(TUNE_HORIZON), model, error);
}
