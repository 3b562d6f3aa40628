// Fits one mixture network to its lessons by maximum likelihood.
#pragma once

#include "learn/methods/natural/lessons.h"
#include "learn/network/adam.h"
#include "learn/network/workspace.h"

// A batch is always cut into the same shards, so the result is the same at any thread count.
enum { FIT_SHARDS = 4, SHARD_ROWS = 128, FIT_BATCH = FIT_SHARDS * SHARD_ROWS };

typedef struct {
    Workspace *workspace;
    float *features;  // [SHARD_ROWS][the skill's features]
    float *gradients; // [parameters]
} Shard;

typedef struct {
    Skill skill;
    Network network;
    float *parameters;
    Adam adam;
    Shard shards[FIT_SHARDS];
} Fit;

// Where a batch comes from.
typedef struct {
    const Lessons *lessons;
    const Cohort *cohort;
    double tempo_range;
    double input_noise; // standard deviation, added to every feature
    Random random;
    int threads;
} Batch;

bool fit_create(Skill skill, const Network *network, Random random, Fit *fit, Error *error);
void fit_free(Fit *fit);

// Both return the batch's mean negative log-likelihood. The first also takes one gradient step.
double fit_step(Fit *fit, const Batch *batch, AdamStep step);
double fit_loss(Fit *fit, const Batch *batch);
