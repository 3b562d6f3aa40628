#include "learn/methods/lifelike/stride.h"

#include "core/machine.h"

#include <string.h>

// Absent things must read as zeros, so none of these has a centre.
const Feature THING_FEATURE_TABLE[THING_FEATURES] = {
    {"present", "1", 0, 1, "1 if there is such a thing; otherwise all its columns are 0"},
    {"wall", "1", 0, 1, "1 for a wall"},
    {"companion", "1", 0, 1, "1 for a companion"},
    {"x", "m", 0, 0.6F, "offset.x"},
    {"y", "m", 0, 0.6F, "offset.y"},
    {"nearness", "1/m", 0, 1, "1 / (|offset| + 0.15)"},
    {"near_x", "1/m", 0, 1, "offset.x * nearness^2"},
    {"near_y", "1/m", 0, 1, "offset.y * nearness^2"},
    {"drift_x", "m/s", 0, 0.8F, "drift.x"},
    {"drift_y", "m/s", 0, 1.5F, "drift.y"},
    {"ground_x", "m/s", 0, 0.8F, "x of its own velocity"},
    {"in_the_way", "1/m", 0, 1.5F, "nearness / (1 + (offset.y / 0.35)^4) if offset.x > 0, else 0"},
    {"threat", "1", 0, 2, "min(4 * when, 1) / ((1 + when) * (1 + (|miss| / 0.5)^4))"},
    {"threat_side", "1", 0, 4, "threat * miss.y / (|miss.y| + 0.12)"},
    {"alike", "1", 0, 1, "x of its facing"},
};

const Feature OWN_FEATURE_TABLE[OWN_FEATURES] = {
    {"velocity_x", "m/s", 0.8F, 2, "velocity.x"},
    {"velocity_y", "m/s", 0, 4, "velocity.y"},
    {"pace", "m/s", 1, 2, "pace"},
    {"lag", "m/s", 0, 3, "pace - velocity.x"},
    {"bend", "1", 0, 3, "1 / (1 + way) if the route turns there; else 0"},
    {"turn_back", "1", 0, 2, "(1 - onward.x) * 3 / (3 + way); 0 when standing"},
    {"turn_left", "1", 0, 3, "onward.y * 3 / (3 + way); 0 when standing"},
    {"standing", "1", 0, 1, "1 while it waits at a stop"},
    {"spot_x", "m", 0, 3, "x of limit(the offset of its spot, 1) when standing, else 0"},
    {"spot_y", "m", 0, 3, "y of the same"},
    {"accompanied", "1", 0, 1, "1 with a companion; without, the columns below are 0"},
    {"mate_x", "m", 0, 1, "x of limit(the nearest companion's offset, 3)"},
    {"mate_y", "m", 0, 1, "y of the same"},
    {"mate_drift_x", "m/s", 0, 3, "x of the nearest companion's drift"},
    {"mate_drift_y", "m/s", 0, 3, "y of the same"},
    {"party_x", "m", 0, 1, "x of limit(the companions' mean offset, 3)"},
    {"spacing", "m", 0, 5, "spacing - 0.7"},
};

const double USUAL_SPREADS[STRIDE_MANNERS] = {0.01, 0.04, 0.12};

static const double FARTHEST_COMPANION = 3; // m; any further counts as this
static const float LOOK_AHEAD = 4;          // s
// In m/s. A change that is due is never saved up beyond this, nor kept from more than this share
// of the strides.
static const double LARGEST_SAVING = 0.2, MOST_KEEPING = 0.8;
static const double LEAST_SPREAD = 0.003; // m/s; recordings repeat a velocity exactly

VECTORISED static void thing_inputs(const Percept *percept, float *inputs) {
    float columns[THING_FEATURES][SEEN_THINGS];
    float own_x = (float)percept->velocity.x, own_y = (float)percept->velocity.y;
    int people = percept->people, walls_end = SEEN_PEOPLE + percept->walls;
    for (int i = 0; i < SEEN_THINGS; i++)
        columns[2][i] = percept->companion[i];
#pragma omp simd
    for (int i = 0; i < SEEN_THINGS; i++) {
        float x = percept->x[i], y = percept->y[i];
        float drift_x = percept->vx[i] - own_x, drift_y = percept->vy[i] - own_y;
        float nearness = 1 / (sqrtf(x * x + y * y) + 0.15F);
        float when = -(x * drift_x + y * drift_y) / (drift_x * drift_x + drift_y * drift_y + 0.02F);
        when = when < 0 ? 0 : when;
        when = when > LOOK_AHEAD ? LOOK_AHEAD : when;
        float miss_x = x + when * drift_x, miss_y = y + when * drift_y;
        float miss = 4 * (miss_x * miss_x + miss_y * miss_y), aside = y * y / (0.35F * 0.35F);
        float threat = (4 * when < 1 ? 4 * when : 1) / ((1 + when) * (1 + miss * miss));
        columns[0][i] = (float)((i < people) | ((i >= SEEN_PEOPLE) & (i < walls_end)));
        columns[1][i] = (float)(i >= SEEN_PEOPLE);
        columns[3][i] = x;
        columns[4][i] = y;
        columns[5][i] = nearness;
        columns[6][i] = x * nearness * nearness;
        columns[7][i] = y * nearness * nearness;
        columns[8][i] = drift_x;
        columns[9][i] = drift_y;
        columns[10][i] = percept->vx[i];
        columns[11][i] = x > 0 ? nearness / (1 + aside * aside) : 0;
        columns[12][i] = threat;
        columns[13][i] = threat * miss_y / (fabsf(miss_y) + 0.12F);
        columns[14][i] = percept->alike[i];
    }
    for (int k = 1; k < THING_FEATURES; k++)
#pragma omp simd
        for (int i = 0; i < SEEN_THINGS; i++)
            columns[k][i] *= THING_FEATURE_TABLE[k].scale * columns[0][i];
    for (int i = 0; i < SEEN_THINGS; i++)
#pragma GCC unroll 16
        for (int k = 0; k < THING_FEATURES; k++)
            inputs[i * THING_FEATURES + k] = columns[k][i];
}

void stride_inputs(const Percept *percept, float *inputs) {
    thing_inputs(percept, inputs);
    Vec2 mate = {0}, drift = {0}, party = {0};
    if (percept->companions > 0) {
        mate = vec2_limit(percept->nearest_companion.position, FARTHEST_COMPANION);
        drift = vec2_sub(percept->nearest_companion.velocity, percept->velocity);
        party = vec2_limit(vec2_scale(percept->companion_sum, 1.0 / percept->companions),
                           FARTHEST_COMPANION);
    }
    const double own[OWN_FEATURES] = {
        percept->velocity.x,
        percept->velocity.y,
        percept->pace,
        percept->pace - percept->velocity.x,
        percept->bend,
        percept->turn.x,
        percept->turn.y,
        percept->standing,
        percept->spot.x,
        percept->spot.y,
        percept->companions > 0,
        mate.x,
        mate.y,
        drift.x,
        drift.y,
        party.x,
        percept->companions > 0 ? percept->spacing - USUAL_SPACING : 0,
    };
    inputs += STRIDE_INPUTS - OWN_FEATURES;
    for (size_t i = 0; i < OWN_FEATURES; i++)
        inputs[i] = (float)own[i];
    features_normalise(OWN_FEATURE_TABLE, OWN_FEATURES, inputs);
}

static double spread_of(const float *outputs, int manner, int axis) {
    float output = outputs[STRIDE_LOG_SPREADS + 2 * manner + axis];
    return USUAL_SPREADS[manner] * expf(output < WIDEST_LOG_SPREAD ? output : WIDEST_LOG_SPREAD);
}

StrideOdds stride_odds(const float *outputs) {
    StrideOdds odds = {
        .mean = {STRIDE_UNIT * outputs[STRIDE_MEAN], STRIDE_UNIT * outputs[STRIDE_MEAN + 1]}};
    const float *logits = outputs + STRIDE_LOGITS;
    double highest = -INFINITY, total = 0;
    for (int k = 0; k < STRIDE_MANNERS; k++)
        highest = greater(highest, logits[k]);
    for (int k = 0; k < STRIDE_MANNERS; k++) {
        total += odds.shares[k] = expf((float)(logits[k] - highest));
        odds.spreads[k] = (Vec2){spread_of(outputs, k, 0), spread_of(outputs, k, 1)};
    }
    for (int k = 0; k < STRIDE_MANNERS; k++)
        odds.shares[k] /= total;
    return odds;
}

static double keeping_share(const StrideOdds *odds) {
    return clamp(1 - vec2_length(odds->mean) / LARGEST_SAVING, 0,
                 lesser(odds->shares[0], MOST_KEEPING));
}

Vec2 stride_change(const StrideOdds *odds, Whim whim) {
    double keeping = keeping_share(odds);
    int manner = 0;
    for (double below = odds->shares[0]; manner + 1 < STRIDE_MANNERS && whim.pick >= below;)
        below += odds->shares[++manner];
    Vec2 noise = {odds->spreads[manner].x * whim.noise.x, odds->spreads[manner].y * whim.noise.y};
    return whim.pick < keeping ? noise : vec2_add_scaled(noise, odds->mean, 1 / (1 - keeping));
}

double stride_mean_loss(const float *outputs, Vec2 change, double weight, float *slopes) {
    Vec2 miss = {outputs[STRIDE_MEAN] - change.x / STRIDE_UNIT,
                 outputs[STRIDE_MEAN + 1] - change.y / STRIDE_UNIT};
    slopes[STRIDE_MEAN] += (float)(weight * miss.x);
    slopes[STRIDE_MEAN + 1] += (float)(weight * miss.y);
    return vec2_dot(miss, miss) / 2;
}

double stride_manner_loss(const float *outputs, Vec2 change, double weight, float *slopes) {
    StrideOdds odds = stride_odds(outputs);
    Vec2 made_up = vec2_scale(odds.mean, 1 / (1 - keeping_share(&odds)));
    double likelihoods[STRIDE_MANNERS], total = 1e-30;
    Vec2 pulls[STRIDE_MANNERS];
    for (int k = 0; k < STRIDE_MANNERS; k++) {
        Vec2 miss = k == 0 ? change : vec2_sub(change, made_up);
        Vec2 spread = {odds.spreads[k].x + LEAST_SPREAD, odds.spreads[k].y + LEAST_SPREAD};
        Vec2 z = {miss.x / spread.x, miss.y / spread.y};
        total += likelihoods[k] = odds.shares[k] * exp(-vec2_dot(z, z) / 2) / (spread.x * spread.y);
        pulls[k] = (Vec2){(1 - z.x * z.x) * odds.spreads[k].x / spread.x,
                          (1 - z.y * z.y) * odds.spreads[k].y / spread.y};
    }
    const double strongest_pull = 8; // so that a tracker's glitch cannot wrench the spreads
    for (int k = 0; k < STRIDE_MANNERS; k++) {
        double blame = likelihoods[k] / total;
        slopes[STRIDE_LOGITS + k] += (float)(weight * (odds.shares[k] - blame));
        const double pull[] = {pulls[k].x, pulls[k].y};
        for (int axis = 0; axis < 2; axis++) {
            int output = STRIDE_LOG_SPREADS + 2 * k + axis;
            if (outputs[output] < WIDEST_LOG_SPREAD || pull[axis] > 0)
                slopes[output] += (float)(weight * blame * greater(pull[axis], -strongest_pull));
        }
    }
    return -log(total);
}
