// The Adam optimiser (Kingma and Ba 2015), with decoupled weight decay and gradient clipping.
#pragma once

#include "core/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t count;
    float *moments; // [2][count]: running means of the gradients and of their squares
} Adam;

typedef struct {
    uint64_t number; // 1 for the first step
    double learning_rate;
    double weight_decay;      // each step shrinks parameters by this times the learning rate
    double max_gradient_norm; // a longer gradient is shortened to this; 0 for no limit
} AdamStep;

bool adam_create(size_t count, Adam *adam, Error *error);
void adam_free(Adam *adam);

// Moves the parameters against the gradients. Returns the gradients' norm before clipping.
double adam_step(Adam *adam, AdamStep step, const float *gradients, float *parameters);

// The same in two halves, for threads that each take a range of the parameters.
double sum_of_squares(const float *values, size_t count);
void adam_step_range(Adam *adam, AdamStep step, double gradient_norm, size_t first, size_t end,
                     const float *gradients, float *parameters);
