// Prints the decisions a second that `cedrl-paper` would train at on THREADS threads if it did
// nothing but its matrix products, all at OpenBLAS's rate for a product of the hidden layers' size.
#include "core/machine.h"
#include "core/memory.h"
#include "core/text.h"
#include "learn/network/shape_recipe.h"
#include "learn/ppo/settings.h"

#include <cblas.h>
#include <stdio.h>

enum { ROWS = 1024, WIDTH = 256, ACTIONS = 2 };
static const ObservationShape OBSERVATION = {.features = 142, .grid_channels = 4, .grid_side = 20};
static const double SECONDS = 2;

// The first convolution is left out, since it needs no multiplications.
static double multiplications_per_decision(const Network *network, size_t epochs) {
    double forward = 0, backward = 0;
    for (size_t i = 1; i < network->layer_count; i++) {
        const Layer *layer = &network->layers[i];
        double outputs = (double)(layer->positions * layer->outputs);
        forward += outputs * (double)layer->inputs;
        backward += outputs * (double)(2 * layer->inputs - layer->features);
    }
    // Actor and critic each judge a decision once, then learn from it in every epoch.
    return 2 * (forward + (double)epochs * (forward + backward));
}

// On the calling thread; 0 if memory runs out.
static double multiplications_per_second(void) {
    Error error;
    float *inputs = NULL;
    if (!ALLOCATE(inputs, (2 * ROWS + WIDTH) * WIDTH, &error))
        return 0;
    float *weights = inputs + ROWS * WIDTH, *sums = weights + WIDTH * WIDTH;
    for (size_t i = 0; i < (ROWS + WIDTH) * WIDTH; i++)
        inputs[i] = (float)(i % 17) - 8.5F;
    double began = machine_seconds(), products = 0;
    for (; machine_seconds() - began < SECONDS; products++)
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, ROWS, WIDTH, WIDTH, 1, inputs, WIDTH,
                    weights, WIDTH, 0, sums, WIDTH);
    free(inputs);
    return products * ROWS * WIDTH * WIDTH / (machine_seconds() - began);
}

int main(int argc, char **argv) {
    Error error = {"usage: sgemm_limit THREADS"};
    int64_t threads = 0;
    Recipe recipe;
    PpoSettings settings;
    Network network;
    if (argc != 2 || !text_to_integer(argv[1], &threads) || threads < 1 || threads > MAX_THREADS ||
        !recipe_load("cedrl-paper", &recipe, &error) ||
        !ppo_settings_read(&recipe, &settings, &error) ||
        !network_from_recipe(&recipe, OBSERVATION, ACTIONS, &network, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return EXIT_FAILURE;
    }
    openblas_set_num_threads(1);
    double rate = 0;
#pragma omp parallel num_threads(threads) reduction(+ : rate)
    rate += multiplications_per_second();
    printf("%.0f\n", rate / multiplications_per_decision(&network, settings.epochs));
    return EXIT_SUCCESS;
}
