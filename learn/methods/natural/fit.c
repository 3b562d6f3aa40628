#include "learn/methods/natural/fit.h"

#include "core/memory.h"

#include <string.h>

// Small, so that the first predictions are the mixture's built-in ones.
static const double OUTPUT_GAIN = 0.1;

bool fit_create(Skill skill, const Network *network, Random random, Fit *fit, Error *error) {
    *fit = (Fit){.skill = skill, .network = *network};
    if (!ALLOCATE(fit->parameters, network->parameter_count, error) ||
        !adam_create(network->parameter_count, &fit->adam, error))
        return false;
    network_initialise(network, OUTPUT_GAIN, random, fit->parameters);
    for (Shard *shard = fit->shards; shard < fit->shards + FIT_SHARDS; shard++)
        if (!workspace_create(network, SHARD_ROWS, &shard->workspace, error) ||
            !ALLOCATE(shard->features, SHARD_ROWS * skill_features(skill), error) ||
            !ALLOCATE(shard->gradients, network->parameter_count, error))
            return false;
    return true;
}

void fit_free(Fit *fit) {
    for (Shard *shard = fit->shards; shard < fit->shards + FIT_SHARDS; shard++) {
        workspace_destroy(shard->workspace);
        free(shard->features);
        free(shard->gradients);
    }
    adam_free(&fit->adam);
    free(fit->parameters);
    *fit = (Fit){0};
}

// Leaves the shard's gradients, and returns its part of the batch's mean loss.
static double work_shard(Fit *fit, const Batch *batch, size_t index) {
    Shard *shard = &fit->shards[index];
    Random random = random_branch(batch->random, index);
    size_t width = skill_features(fit->skill);
    Answer answers[SHARD_ROWS];
    for (size_t row = 0; row < SHARD_ROWS; row++)
        answers[row] = lessons_draw(batch->lessons, batch->cohort, fit->skill, batch->tempo_range,
                                    &random, shard->features + row * width);
    double reach = sqrt(3) * batch->input_noise; // of a uniform noise with that deviation
    for (size_t i = 0; reach > 0 && i < SHARD_ROWS * width; i++)
        shard->features[i] += (float)random_between(&random, -reach, reach);

    const float *outputs = network_forward(shard->workspace, fit->parameters,
                                           (Observations){.features = shard->features}, SHARD_ROWS);
    float slopes[SHARD_ROWS * MIXTURE_OUTPUTS];
    double loss = 0;
    for (size_t row = 0; row < SHARD_ROWS; row++) {
        answers[row].mixture.outputs = outputs + row * MIXTURE_OUTPUTS;
        loss += mixture_loss(&answers[row].mixture, answers[row].target, 1.0 / FIT_BATCH,
                             slopes + row * MIXTURE_OUTPUTS);
    }
    memset(shard->gradients, 0, fit->network.parameter_count * sizeof *shard->gradients);
    network_backward(shard->workspace, fit->parameters, slopes, shard->gradients);
    return loss / FIT_BATCH;
}

double fit_loss(Fit *fit, const Batch *batch) {
    double losses[FIT_SHARDS];
#pragma omp parallel for num_threads(batch->threads < FIT_SHARDS ? batch->threads : FIT_SHARDS)
    for (size_t index = 0; index < FIT_SHARDS; index++)
        losses[index] = work_shard(fit, batch, index);
    double loss = 0;
    for (size_t index = 0; index < FIT_SHARDS; index++)
        loss += losses[index];
    return loss;
}

double fit_step(Fit *fit, const Batch *batch, AdamStep step) {
    double loss = fit_loss(fit, batch);
    float *total = fit->shards[0].gradients;
    for (size_t index = 1; index < FIT_SHARDS; index++) {
        const float *part = fit->shards[index].gradients;
#pragma omp simd
        for (size_t i = 0; i < fit->network.parameter_count; i++)
            total[i] += part[i];
    }
    adam_step(&fit->adam, step, total, fit->parameters);
    return loss;
}
