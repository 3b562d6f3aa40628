#include "learn/network/adam.h"

#include "core/machine.h"
#include "core/memory.h"

#include <math.h>

static const float MEAN_DECAY = 0.9F, SQUARE_DECAY = 0.999F, EPSILON = 1e-8F;
// A moment that gets no gradient would decay into the denormal numbers, which are slow.
static const float NEGLIGIBLE = 1e-30F;

bool adam_create(size_t count, Adam *adam, Error *error) {
    adam->count = count;
    return ALLOCATE(adam->moments, 2 * count, error);
}

void adam_free(Adam *adam) {
    free(adam->moments);
    *adam = (Adam){0};
}

VECTORISED double sum_of_squares(const float *values, size_t count) {
    // A fixed number of partial sums, so that rounding does not depend on the vectors' width.
    enum { LANES = 16 };
    double lanes[LANES] = {0}, total = 0;
    size_t done = 0;
    for (; done + LANES <= count; done += LANES) {
#pragma omp simd
        for (size_t i = 0; i < LANES; i++)
            lanes[i] += (double)values[done + i] * values[done + i];
    }
    for (; done < count; done++)
        total += (double)values[done] * values[done];
    for (size_t i = 0; i < LANES; i++)
        total += lanes[i];
    return total;
}

VECTORISED void adam_step_range(Adam *adam, AdamStep step, double gradient_norm, size_t first,
                                size_t end, const float *gradients, float *parameters) {
    bool clipped = step.max_gradient_norm > 0 && gradient_norm > step.max_gradient_norm;
    float scale = clipped ? step.max_gradient_norm / gradient_norm : 1;
    float rate = step.learning_rate / (1 - pow(MEAN_DECAY, (double)step.number));
    float square_correction = 1 / (1 - pow(SQUARE_DECAY, (double)step.number));
    float kept = 1 - step.learning_rate * step.weight_decay;
    float *means = adam->moments, *squares = adam->moments + adam->count;
#pragma omp simd
    for (size_t i = first; i < end; i++) {
        float gradient = scale * gradients[i];
        float mean = MEAN_DECAY * means[i] + (1 - MEAN_DECAY) * gradient;
        float square = SQUARE_DECAY * squares[i] + (1 - SQUARE_DECAY) * gradient * gradient;
        means[i] = fabsf(mean) < NEGLIGIBLE ? 0 : mean;
        squares[i] = square < NEGLIGIBLE ? 0 : square;
        parameters[i] =
            kept * parameters[i] - rate * mean / (sqrtf(square * square_correction) + EPSILON);
    }
}

double adam_step(Adam *adam, AdamStep step, const float *gradients, float *parameters) {
    double norm = sqrt(sum_of_squares(gradients, adam->count));
    adam_step_range(adam, step, norm, 0, adam->count, gradients, parameters);
    return norm;
}
