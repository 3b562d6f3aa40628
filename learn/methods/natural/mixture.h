// A mixture of Gaussians in the plane, read from a network's outputs.
//
// Within a component x is normal, and y is normal about a line through the mean, so that y can be
// drawn for a given x. The first component is anchored: its mean is given, not predicted.
#pragma once

#include "core/random.h"
#include "core/vec2.h"

enum {
    MIXTURE_COMPONENTS = 6,
    COMPONENT_OUTPUTS = 6,
    MIXTURE_OUTPUTS = MIXTURE_COMPONENTS * COMPONENT_OUTPUTS
};

// The order of a component's outputs.
enum { LOGIT, MEAN_X, MEAN_Y, LOG_SPREAD_X, LOG_SPREAD_Y, SLOPE };

typedef enum { ANCHOR_POSSIBLE, ANCHOR_ABSENT, ANCHOR_CERTAIN } AnchorUse;

typedef struct {
    const float *outputs; // [MIXTURE_OUTPUTS]
    Vec2 anchor;
    AnchorUse anchor_use;
    double least_spread; // keeps the likelihood finite where the data repeats a value exactly
} Mixture;

typedef struct {
    Vec2 mean;
    Vec2 spread; // above the least
    double slope;
} Component;

Component mixture_component(const Mixture *mixture, int index);

// Returns minus the log-likelihood of `target`, and writes its gradient times `weight`.
double mixture_loss(const Mixture *mixture, Vec2 target, double weight, float *gradient);

// Both use a fixed number of draws, so two walkers with copies of one stream choose alike.
// `temperature` scales the spread within a component.
Vec2 mixture_draw(const Mixture *mixture, double temperature, Random *random);
double mixture_draw_y(const Mixture *mixture, double x, double temperature, Random *random);
