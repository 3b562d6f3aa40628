// The predictive avoidance model (PAM) of Karamouzas, Heil, van Beek and Overmars (2009).
#include "env/models/forces.h"

enum { HEEDED = 3 };
static const double WEIGHTS[HEEDED] = {1, 0.8, 0.64}; // the earliest collision first
static const double ANTICIPATION = 4;                 // s
// In metres. The push is 1 m/s^2 from personal space out to FULL_PUSH, and fades out by NO_PUSH.
static const double RANGE = 10, PERSONAL_MARGIN = 0.1, FULL_PUSH = 4, NO_PUSH = 8;

typedef struct {
    double seconds;
    Vec2 offset; // m, from the other to the agent, at that time
} Threat;

// Collisions are foreseen at the preferred velocity. Returns how many of the earliest it kept.
static size_t foresee(const Encounter *encounter, Threat *threats) {
    size_t count = 0;
    double anticipation = tuned(encounter->tuning, TUNE_HORIZON, ANTICIPATION);
    for (const Body *other = encounter->others; other < encounter->others + encounter->other_count;
         other++) {
        Vec2 offset = vec2_sub(encounter->self.position, other->position);
        Vec2 velocity = vec2_sub(encounter->preferred, other->velocity);
        double bulk = encounter->pair_bulks[other - encounter->others];
        double seconds =
            time_to_collision(offset, velocity, 2 * FORCE_RADIUS + PERSONAL_MARGIN + bulk);
        if (seconds >= (count == HEEDED ? threats[HEEDED - 1].seconds : anticipation) ||
            !is_in_view(encounter->preferred, vec2_scale(offset, -1)))
            continue;
        size_t slot = count < HEEDED ? count++ : HEEDED - 1;
        for (; slot > 0 && threats[slot - 1].seconds > seconds; slot--)
            threats[slot] = threats[slot - 1];
        threats[slot] = (Threat){seconds, vec2_add_scaled(offset, velocity, seconds)};
    }
    return count;
}

static double strength_at(double distance) {
    double personal = 2 * FORCE_RADIUS + PERSONAL_MARGIN;
    if (distance < personal)
        return personal / greater(distance, 0.01);
    return clamp((NO_PUSH - distance) / (NO_PUSH - FULL_PUSH), 0, 1);
}

Vec2 predictive_avoidance_force(const Encounter *encounter) {
    Threat threats[HEEDED];
    Vec2 total = {0, 0};
    size_t count = foresee(encounter, threats);
    for (size_t i = 0; i < count && i < HEEDED; i++) {
        double distance = vec2_length(encounter->preferred) * threats[i].seconds +
                          greater(vec2_length(threats[i].offset) - 2 * FORCE_RADIUS, 0);
        total = vec2_add_scaled(total, vec2_direction(threats[i].offset, (Vec2){0, 0}),
                                WEIGHTS[i] * strength_at(distance));
    }
    double to_wall = vec2_length(encounter->from_wall),
           gap = greater(to_wall - FORCE_RADIUS - encounter->bulk, 0.01);
    if (encounter->near_wall && gap < PERSONAL_MARGIN)
        total = vec2_add_scaled(total, encounter->from_wall,
                                (PERSONAL_MARGIN - gap) / (gap * gap) / to_wall);
    return total;
}

bool predictive_avoidance_create(Model **model, Error *error) {
    return force_model_create(predictive_avoidance_force, RANGE, TUNE_BIT(TUNE_HORIZON), model,
                              error);
}
