#include "learn/methods/lifelike/knack.h"

#include "learn/methods/lifelike/stride.h"

enum { LEVELS = 4, FORWARD_KNACKS = 13, CALM = KNACK_COUNT - 1 };

const Feature KNACK_TABLE[KNACK_COUNT] = {
    {"haste_1", "", 0, 0.01F, "pace * tent(crowding - 1)"},
    {"haste_2", "", 0, 0.015F, "pace * tent(crowding - 2)"},
    {"haste_3", "", 0, 0.015F, "pace * tent(crowding - 3)"},
    {"haste_4", "", 0, 0.015F, "pace * tent(crowding - 4)"},
    {"haste_against", "", 0, 0.015F, "pace * oncoming * press"},
    {"haste_blocked", "", 0, 0.03F, "pace * oncoming * slowness * press"},
    {"haste_at_walls", "", 0, 0.02F, "pace * walled * press"},
    {"haste_at_bends", "", 0, 0.03F, "pace * bend * press"},
    {"haste_in_gaps", "", 0, 0.04F, "pace * (min(gap, 1.2) - 0.6) * press"},
    {"keep_up", "", 0, 0.06F, "(stream.x - velocity.x) * press"},
    {"haste_when_slow", "", 0, 0.02F, "pace * slowness * press"},
    {"haste_at_front", "", 0, 0.03F, "pace * opening * press"},
    {"haste_if_ahead", "", 0, 0.03F, "pace * lead * press"},
    {"keep_side", "m/s", 0, 0.02F, "oncoming * press"},
    {"join_lane", "m/s", 0, 0.04F, "lane * press"},
    {"leave_wall", "m/s", 0, 0.03F, "wall_side * press"},
    {"align", "", 0, 0.08F, "(stream.y - velocity.y) * press"},
    {"elbow_room", "m/s", 0, 0.03F, "elbow * press"},
    {"spread_out", "m/s", 0, 0.01F, "emptier_side * press"},
    {"turn_wide", "m/s", 0, 0.03F, "-turn_left * press"},
    {"calm", "", -3, 0.2F, "-press"},
};

static const double REACH = 1.6;      // m
static const double WALL_REACH = 0.8; // m

static const double RIVALRY = 0.7; // m within which two contend for one gap

// Sums over the people near, companions aside, and over the walls.
typedef struct {
    double weight, oncoming, lane, elbow, emptier_side, opening, lead, walled, wall_side;
    double gap;  // m to the nearest in the walker's lane
    Vec2 stream; // m/s, the mean velocity of those ahead who go its way, and its own
} Throng;

static Throng throng_of(const Percept *percept) {
    Throng throng = {.gap = INFINITY};
    double followed = 0.2;
    throng.stream = vec2_scale(percept->velocity, followed);
    for (size_t i = 0; i < percept->people; i++) {
        double x = percept->x[i], y = percept->y[i];
        double weight = 1 - (x * x + y * y) / (REACH * REACH);
        if (weight <= 0 || percept->companion[i])
            continue;
        double against = clamp(-2 * percept->alike[i], 0, 1), side = clamp(y / LANE, -1, 1);
        throng.weight += weight;
        throng.elbow -= weight * weight * weight * weight * side;
        throng.emptier_side -= weight * side;
        throng.opening += weight * (1 - x / 0.35);
        throng.lead -= (1 - against) * greater(1 - (x * x + y * y) / (RIVALRY * RIVALRY), 0) *
                       fabs(side) * clamp(x / 0.1, -1, 1);
        if (x <= 0)
            continue;
        throng.oncoming += weight * against;
        throng.lane -= weight * against * side;
        throng.gap = fabs(y) < LANE ? lesser(throng.gap, x) : throng.gap;
        followed += weight * (1 - against);
        throng.stream = vec2_add_scaled(throng.stream, (Vec2){percept->vx[i], percept->vy[i]},
                                        weight * (1 - against));
    }
    throng.stream = vec2_scale(throng.stream, 1 / followed);
    for (size_t i = SEEN_PEOPLE; i < SEEN_PEOPLE + (size_t)percept->walls; i++) {
        Vec2 offset = {percept->x[i], percept->y[i]};
        double weight = greater(1 - vec2_length(offset) / WALL_REACH, 0);
        throng.walled += weight;
        throng.wall_side -= weight * vec2_direction(offset, (Vec2){0, 0}).y;
    }
    return throng;
}

Correction knack_correction(const float *knacks, const Percept *percept) {
    Throng throng = throng_of(percept);
    // A passer-by or two count for nothing, so that open ground is left to the network.
    double crowding = clamp((throng.weight - 0.8) / 1.9, 0, LEVELS);
    if (percept->standing || crowding == 0)
        return (Correction){.noise = 1, .crowding = crowding};
    double press = lesser(crowding, 1), pace = percept->pace, oncoming = lesser(throng.oncoming, 1);
    double slowness = clamp(1 - 2 * percept->velocity.x / greater(pace, 0.1), 0, 1);
    const double pressed[CALM - LEVELS] = {
        pace * oncoming,
        pace * oncoming * slowness,
        pace * throng.walled,
        pace * percept->bend,
        pace * (lesser(throng.gap, 1.2) - 0.6),
        throng.stream.x - percept->velocity.x,
        pace * slowness,
        pace * (throng.opening / throng.weight),
        pace * clamp(throng.lead, -1, 1),
        oncoming,
        clamp(throng.lane, -1, 1),
        throng.wall_side,
        throng.stream.y - percept->velocity.y,
        throng.elbow,
        throng.emptier_side,
        -percept->turn.y,
    };
    Vec2 correction = {0};
    for (int k = 0; k < CALM; k++) {
        double term = k < LEVELS ? pace * greater(1 - fabs(crowding - (k + 1)), 0)
                                 : press * pressed[k - LEVELS];
        *(k < FORWARD_KNACKS ? &correction.x : &correction.y) +=
            knacks[k] * KNACK_TABLE[k].scale * term;
    }
    double calm = (knacks[CALM] - KNACK_TABLE[CALM].centre) * KNACK_TABLE[CALM].scale;
    return (Correction){correction, exp(-calm * press), crowding};
}
