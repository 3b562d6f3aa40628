// PPO's formulas: advantages, and the loss of one decision with its gradient.
#pragma once

#include "env/task.h"

// Generalised advantage estimates (Schulman et al. 2016). `feedback` and `advantages` are
// [steps][learners]. `values` has one step more, on which rollouts that were cut off bootstrap.
void estimate_advantages(const Feedback *feedback, const float *values, size_t steps,
                         size_t learners, double discount, double lambda, float *advantages);

// A Gaussian with independent actions; each array is [count].
typedef struct {
    const float *means, *log_sigmas;
    size_t count;
} Gaussian;

// Leaves out the constant term, which cancels in every ratio.
double gaussian_log_density(Gaussian gaussian, const float *sample);
double gaussian_entropy(const float *log_sigmas, size_t count);

typedef struct {
    double loss;
    double divergence; // an estimate of the KL divergence from the policy that drew the sample
    bool clipped;
} Surrogate;

// The clipped objective, negated. Sets `mean_gradients` to `weight` times its gradient, and adds
// likewise to `log_sigma_gradients`.
Surrogate surrogate_loss(Gaussian policy, const float *sample, double old_log_density,
                         double advantage, double clip_range, double weight, float *mean_gradients,
                         float *log_sigma_gradients);
