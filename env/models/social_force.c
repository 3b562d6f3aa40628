// The social force model of Helbing and Molnár (1995).
#include "env/models/forces.h"

// Potentials in m^2/s^2, and the distances in metres over which they fall by a factor e.
static const double PERSON_POTENTIAL = 2.1, PERSON_FALL = 0.3, WALL_POTENTIAL = 10, WALL_FALL = 0.2;
static const double STEP_SECONDS = 1, WEIGHT_BEHIND = 0.5, RANGE = 5;

// The potential is level on ellipses whose foci are the other person and the end of their next
// step.
static Vec2 push_from(const Encounter *encounter, size_t index) {
    Body self = encounter->self, other = encounter->others[index];
    double potential = tuned(encounter->tuning, TUNE_REPULSION, PERSON_POTENTIAL);
    double fall = tuned(encounter->tuning, TUNE_REPULSION_RANGE, PERSON_FALL);
    Vec2 step = vec2_scale(other.velocity, STEP_SECONDS), none = {0, 0};
    Vec2 from_now = vec2_sub(self.position, other.position), from_next = vec2_sub(from_now, step);
    double major = vec2_length(from_now) + vec2_length(from_next);
    double half_minor = sqrt(greater(major * major - vec2_dot(step, step), 1e-9)) / 2;
    Vec2 outward = vec2_add(vec2_direction(from_now, none), vec2_direction(from_next, none));
    return vec2_scale(outward, potential / fall *
                                   exp((encounter->pair_bulks[index] - half_minor) / fall) * major /
                                   (4 * half_minor));
}

Vec2 social_force(const Encounter *encounter) {
    Vec2 total = {0, 0};
    for (size_t i = 0; i < encounter->other_count; i++) {
        Vec2 push = push_from(encounter, i);
        total = vec2_add_scaled(
            total, push,
            is_in_view(encounter->preferred, vec2_scale(push, -1)) ? 1 : WEIGHT_BEHIND);
    }
    double to_wall = vec2_length(encounter->from_wall);
    double potential = tuned(encounter->tuning, TUNE_WALL_REPULSION, WALL_POTENTIAL);
    double fall = tuned(encounter->tuning, TUNE_WALL_REPULSION_RANGE, WALL_FALL);
    if (encounter->near_wall)
        total =
            vec2_add_scaled(total, encounter->from_wall,
                            potential / fall * exp((encounter->bulk - to_wall) / fall) / to_wall);
    return total;
}

bool social_force_create(Model **model, Error *error) {
    return force_model_create(social_force, RANGE, REPULSION_TUNES, model, error);
}
