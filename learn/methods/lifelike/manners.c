#include "learn/methods/lifelike/manners.h"

#include "learn/methods/lifelike/stride.h"

static const double QUEUE_GAP = 0.9;          // m
static const double CRAWL_SHARE = 0.25;       // of the pace
static const double PATIENCE = 1, TEMPER = 5; // s before impatience begins, and then until it peaks
static const Vec2 SHOVE = {0.35, -0.12};      // m/s, at the peak: ahead and to the right

static const double STRANGERS_GAP = 0.5, COMPANIONS_GAP = 0.42;   // m between centres
static const double SOONEST = 0.3, LATEST = 1.5, REACTION = 0.35; // s
static const double OWN_PART = 0.7;    // of the way out; the other person does the rest
static const double TOO_CROWDED = 1.5; // the crowding at which courtesy ends

// In m/s, on arriving and once settled. Under this urge someone only shuffles, and under this speed
// keeps still.
static const double FIRST_URGE = 0.1, SETTLED_URGE = 0.18;
static const double FIRST_STEP = 0.06, SETTLED_STEP = 0.18;
static const double FASTEST_SHUFFLE = 0.15; // m/s
static const double SETTLING = 6;           // s

static bool is_queueing(const Percept *percept) {
    size_t nearest = SEEN_PEOPLE;
    for (size_t i = 0; i < percept->people; i++)
        if (percept->x[i] > 0 && percept->x[i] < QUEUE_GAP && fabsf(percept->y[i]) < LANE &&
            (nearest == SEEN_PEOPLE || percept->x[i] < percept->x[nearest]))
            nearest = i;
    return nearest < SEEN_PEOPLE && percept->alike[nearest] > 0.3;
}

Vec2 impatience(const Percept *percept, double *held_up) {
    double crawl = CRAWL_SHARE * percept->pace;
    double lag = percept->standing ? -1 : clamp(1 - percept->velocity.x / (crawl + 1e-9), -3, 1);
    if (lag > 0 && is_queueing(percept))
        lag = -1;
    *held_up = clamp(*held_up + lag * STRIDE_SECONDS, 0, PATIENCE + TEMPER);
    return vec2_scale(SHOVE, greater(*held_up - PATIENCE, 0) / TEMPER);
}

Vec2 courtesy(const Percept *percept, Vec2 velocity, double crowding) {
    double part = OWN_PART * (1 - crowding / TOO_CROWDED);
    for (size_t i = 0; part > 0 && i < percept->people; i++) {
        Vec2 offset = {percept->x[i], percept->y[i]};
        Vec2 drift = vec2_sub((Vec2){percept->vx[i], percept->vy[i]}, velocity);
        double when =
            clamp(-vec2_dot(offset, drift) / (vec2_dot(drift, drift) + 0.02), SOONEST, LATEST);
        Vec2 miss = vec2_add_scaled(offset, drift, when);
        double gap = percept->companion[i] ? COMPANIONS_GAP : STRANGERS_GAP;
        if (vec2_dot(miss, miss) < gap * gap)
            velocity = vec2_add_scaled(velocity, vec2_direction(miss, (Vec2){0, 1}),
                                       part * (vec2_length(miss) - gap) / (when + REACTION));
    }
    return velocity;
}

Vec2 shuffle(Vec2 velocity, double urge, double stood) {
    double settled = 1 - exp(-stood / SETTLING);
    if (urge >= FIRST_URGE + settled * (SETTLED_URGE - FIRST_URGE))
        return velocity;
    return vec2_length(velocity) < FIRST_STEP + settled * (SETTLED_STEP - FIRST_STEP)
               ? (Vec2){0, 0}
               : vec2_limit(velocity, FASTEST_SHUFFLE);
}
