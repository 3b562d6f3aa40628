#include "learn/supervised.h"

#include "core/memory.h"

#include <string.h>

// Small, so that the first predictions are those of outputs at zero.
static const double OUTPUT_GAIN = 0.1;

const float *sitting_outputs(Sitting *sitting) {
    return network_forward(sitting->workspace, sitting->parameters,
                           (Observations){.features = sitting->features}, SITTING_ROWS);
}

bool pupil_create(const Network *network, Random random, Pupil *pupil, Error *error) {
    *pupil = (Pupil){.network = *network};
    if (!ALLOCATE(pupil->parameters, network->parameter_count, error) ||
        !adam_create(network->parameter_count, &pupil->adam, error))
        return false;
    network_initialise(network, OUTPUT_GAIN, random, pupil->parameters);
    for (Sitting *sitting = pupil->sittings; sitting < pupil->sittings + SITTINGS; sitting++) {
        sitting->parameters = pupil->parameters;
        if (!workspace_create(network, SITTING_ROWS, &sitting->workspace, error) ||
            !ALLOCATE(sitting->features, SITTING_ROWS * network->shape.input.features, error) ||
            !ALLOCATE(sitting->slopes, SITTING_ROWS * network->shape.outputs, error) ||
            !ALLOCATE(sitting->gradients, network->parameter_count, error))
            return false;
    }
    return true;
}

void pupil_free(Pupil *pupil) {
    for (Sitting *sitting = pupil->sittings; sitting < pupil->sittings + SITTINGS; sitting++) {
        workspace_destroy(sitting->workspace);
        free(sitting->features);
        free(sitting->slopes);
        free(sitting->gradients);
    }
    adam_free(&pupil->adam);
    free(pupil->parameters);
    *pupil = (Pupil){0};
}

// Leaves the sitting's gradients.
static double sit(Pupil *pupil, const Course *course, Random random, size_t index) {
    Sitting *sitting = &pupil->sittings[index];
    memset(sitting->slopes, 0, SITTING_ROWS * pupil->network.shape.outputs * sizeof(float));
    double loss = course->practise(course, sitting, random_branch(random, index));
    memset(sitting->gradients, 0, pupil->network.parameter_count * sizeof(float));
    network_backward(sitting->workspace, pupil->parameters, sitting->slopes, sitting->gradients);
    return loss;
}

double pupil_examine(Pupil *pupil, const Course *course, Random random, int threads) {
    double losses[SITTINGS];
#pragma omp parallel for num_threads(threads < SITTINGS ? threads : SITTINGS)
    for (size_t index = 0; index < SITTINGS; index++)
        losses[index] = sit(pupil, course, random, index);
    double loss = 0;
    for (size_t index = 0; index < SITTINGS; index++)
        loss += losses[index];
    return loss;
}

double pupil_teach(Pupil *pupil, const Course *course, Random random, int threads, AdamStep step) {
    double loss = pupil_examine(pupil, course, random, threads);
    float *total = pupil->sittings[0].gradients;
    for (size_t index = 1; index < SITTINGS; index++) {
        const float *part = pupil->sittings[index].gradients;
#pragma omp simd
        for (size_t i = 0; i < pupil->network.parameter_count; i++)
            total[i] += part[i];
    }
    adam_step(&pupil->adam, step, total, pupil->parameters);
    return loss;
}
