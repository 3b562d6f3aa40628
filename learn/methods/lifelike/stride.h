// The striding network's two ends: from a percept to its inputs, and from its outputs to a change
// of velocity.
//
// People keep their velocity for a while and then change it at once. So the network gives the mean
// change, and a mixture says how that mean is dealt out: its first component changes almost
// nothing, and the others make up for it.
#pragma once

#include "core/random.h"
#include "learn/methods/lifelike/feature.h"
#include "learn/methods/lifelike/percept.h"

enum { STRIDE_LENGTH_TICKS = 8 };
#define STRIDE_SECONDS (STRIDE_LENGTH_TICKS / 25.0)

// A row of inputs is SEEN_THINGS sets of a thing's features, and then the walker's own.
enum {
    THING_FEATURES = 15,
    OWN_FEATURES = 17,
    STRIDE_INPUTS = SEEN_THINGS * THING_FEATURES + OWN_FEATURES
};
extern const Feature THING_FEATURE_TABLE[THING_FEATURES], OWN_FEATURE_TABLE[OWN_FEATURES];

void stride_inputs(const Percept *percept, float *inputs);

enum { STRIDE_MANNERS = 3 };
// The order of the outputs: a mean, a logit for each component, and its two log spreads.
enum {
    STRIDE_MEAN = 0,
    STRIDE_LOGITS = 2,
    STRIDE_LOG_SPREADS = STRIDE_LOGITS + STRIDE_MANNERS,
    STRIDE_OUTPUTS = STRIDE_LOG_SPREADS + 2 * STRIDE_MANNERS
};
#define STRIDE_UNIT 0.1 // m/s, of the mean
// In m/s: each component's spread when its outputs are 0.
extern const double USUAL_SPREADS[STRIDE_MANNERS];
#define WIDEST_LOG_SPREAD 2.0

typedef struct {
    Vec2 mean; // m/s
    double shares[STRIDE_MANNERS];
    Vec2 spreads[STRIDE_MANNERS]; // m/s
} StrideOdds;

StrideOdds stride_odds(const float *outputs);

// The chance that goes into one stride.
typedef struct {
    double pick; // in [0, 1)
    Vec2 noise;  // in spreads
} Whim;

// In m/s.
Vec2 stride_change(const StrideOdds *odds, Whim whim);

// These return a loss and add its gradient at the outputs, times `weight`, to `slopes`. The second
// leaves the mean alone.
double stride_mean_loss(const float *outputs, Vec2 change, double weight, float *slopes);
double stride_manner_loss(const float *outputs, Vec2 change, double weight, float *slopes);
