#include "core/memory.h"
#include "learn/network/adam.h"
#include "learn/network/workspace.h"
#include "tests/support/support.h"

#include <math.h>

enum { ROWS = 3, WIDEST = 1024 };

static const NetworkShape SHAPES[] = {
    // The paper's convolutions, which take the unrolled path.
    {{5, 4, 20}, {{8, 4, 16}, {4, 2, 6}}, 2, 7, {9, 6}, 2, ACTIVATION_SWISH, 2},
    // Kernels that end inside a run of four cells, overlapping patches, and a margin left over.
    {{3, 2, 14}, {{5, 2, 3}, {3, 1, 4}, {2, 1, 2}}, 3, 5, {6}, 1, ACTIVATION_TANH, 3},
    // The widest grid, with no features and no hidden layer.
    {{0, 1, 32}, {{32, 1, 2}}, 1, 4, .outputs = 1},
    {{7, 0, 0}, .hidden = {19, 5}, 2, ACTIVATION_RELU, 4},
    {{4, 0, 0}, .hidden = {33}, 1, ACTIVATION_LEAKY_RELU, 1},
};

typedef struct {
    Network network;
    Workspace *workspace;
    Observations inputs;
    float *parameters, *gradients;
} Case;

static Case case_create(const NetworkShape *shape) {
    Case made = {0};
    Error error;
    assert_ok(network_plan(shape, &made.network, &error) &&
                  workspace_create(&made.network, ROWS + 2, &made.workspace, &error) &&
                  observations_create(shape->input, ROWS, &made.inputs, &error) &&
                  ALLOCATE(made.parameters, made.network.parameter_count, &error) &&
                  ALLOCATE(made.gradients, made.network.parameter_count, &error),
              error);
    Random random = random_stream(7, "test", 0);
    network_initialise(&made.network, 1, random_branch(random, 0), made.parameters);
    for (size_t i = 0; i < made.network.parameter_count; i++)
        made.parameters[i] += 0.05 * random_normal(&random);
    for (size_t i = 0; i < ROWS * shape->input.features; i++)
        made.inputs.features[i] = random_normal(&random);
    // Empty, solid and scattered lines.
    for (size_t i = 0; i < ROWS * observation_grid_words(shape->input); i++) {
        uint32_t kinds[] = {0, UINT32_MAX, random_bits(&random), 1U << random_below(&random, 32)};
        made.inputs.grids[i] = kinds[random_below(&random, 4)] >> (32 - shape->input.grid_side);
    }
    return made;
}

static void case_free(Case *made) {
    workspace_destroy(made->workspace);
    observations_free(&made->inputs);
    free(made->parameters);
    free(made->gradients);
}

static double plain_activation(Activation activation, double x) {
    const double values[] = {x / (1 + exp(-x)), tanh(x), fmax(x, 0), fmax(x, 0.01 * x), x};
    return values[activation];
}

static double plain_input(const Layer *layer, const double *image, size_t position, size_t input) {
    if (layer->kind == LAYER_DENSE)
        return image[input];
    size_t cell = input / layer->channels;
    size_t y = position / layer->output_side * layer->stride + cell / layer->kernel;
    size_t x = position % layer->output_side * layer->stride + cell % layer->kernel;
    return image[(y * layer->input_side + x) * layer->channels + input % layer->channels];
}

// The textbook forward pass of one row, in doubles.
static void plain_forward(const Case *made, size_t row, double *outputs) {
    ObservationShape shape = made->network.shape.input;
    Observations input = observations_from(made->inputs, shape, row);
    double image[2 * WIDEST] = {0};
    for (size_t i = 0; i < observation_grid_words(shape) * shape.grid_side; i++) {
        size_t channel = i % shape.grid_channels, cell = i / shape.grid_channels;
        uint32_t line = input.grids[channel * shape.grid_side + cell / shape.grid_side];
        image[i] = line >> cell % shape.grid_side & 1;
    }
    for (size_t index = 0; index < made->network.layer_count; index++) {
        const Layer *layer = &made->network.layers[index];
        for (size_t i = 0; i < layer->features; i++)
            image[layer->inputs - layer->features + i] = input.features[i];
        for (size_t place = 0; place < layer->positions * layer->outputs; place++) {
            size_t output = place % layer->outputs;
            double sum = made->parameters[layer->biases + output];
            for (size_t i = 0; i < layer->inputs; i++)
                sum += plain_input(layer, image, place / layer->outputs, i) *
                       made->parameters[layer->weights + i * layer->outputs + output];
            outputs[place] = plain_activation(layer->activation, sum);
        }
        memcpy(image, outputs, layer->positions * layer->outputs * sizeof *image);
    }
}

START_TEST(the_fast_forward_pass_equals_the_plain_one) {
    Case made = case_create(&SHAPES[_i]);
    const float *fast = network_forward(made.workspace, made.parameters, made.inputs, ROWS);
    for (size_t row = 0; row < ROWS; row++) {
        double plain[WIDEST] = {0};
        plain_forward(&made, row, plain);
        for (size_t i = 0; i < SHAPES[_i].outputs; i++)
            ck_assert_double_eq_tol(fast[row * SHAPES[_i].outputs + i], plain[i], 2e-5);
    }
    case_free(&made);
}
END_TEST

static double loss_with(Case *made, size_t parameter, float value, const float *output_weights) {
    float original = made->parameters[parameter];
    made->parameters[parameter] = value;
    double loss = 0, outputs[WIDEST] = {0};
    for (size_t row = 0; row < ROWS; row++) {
        plain_forward(made, row, outputs);
        for (size_t i = 0; i < made->network.shape.outputs; i++)
            loss += *output_weights++ * outputs[i];
    }
    made->parameters[parameter] = original;
    return loss;
}

START_TEST(every_layers_gradient_matches_finite_differences) {
    Case made = case_create(&SHAPES[_i]);
    Random random = random_stream(8, "test", 0);
    float output_weights[ROWS * 4];
    for (size_t i = 0; i < COUNT_OF(output_weights); i++)
        output_weights[i] = random_normal(&random);
    const int passes = 2; // gradients add up
    for (int pass = 0; pass < passes; pass++) {
        network_forward(made.workspace, made.parameters, made.inputs, ROWS);
        network_backward(made.workspace, made.parameters, output_weights, made.gradients);
    }
    for (size_t index = 0; index < made.network.layer_count; index++) {
        const Layer *layer = &made.network.layers[index];
        double largest = 0;
        for (int trial = 0; trial < 12; trial++) {
            size_t at =
                trial < 2 ? layer->biases + random_below(&random, layer->outputs)
                          : layer->weights + random_below(&random, layer->inputs * layer->outputs);
            float low = made.parameters[at] - 1e-5F, high = made.parameters[at] + 1e-5F;
            double slope = (loss_with(&made, at, high, output_weights) -
                            loss_with(&made, at, low, output_weights)) /
                           ((double)high - low);
            ck_assert_double_eq_tol(made.gradients[at] / passes, slope, 1e-5 + 1e-4 * fabs(slope));
            largest = fmax(largest, fabs(slope));
        }
        ck_assert_double_gt(largest, 1e-3);
    }
    case_free(&made);
}
END_TEST

START_TEST(activations_are_accurate_and_finite_at_any_size) {
    for (Activation kind = 0; ACTIVATION_NAMES[kind]; kind++)
        for (int step = -400; step <= 400; step++) {
            float x = step * fabsf((float)step) / 1000 + 1e-4F, slope = x, value = 0, bias = 0;
            activation_forward(kind, &bias, 1, 1, &slope, &value, 1);
            ck_assert_double_eq_tol(value, plain_activation(kind, x), 1e-6 * (1 + fabsf(x)));
            double rise = plain_activation(kind, x + 1e-5) - plain_activation(kind, x - 1e-5);
            ck_assert_double_eq_tol(slope, rise / 2e-5, 1e-5);
        }
}
END_TEST

START_TEST(impossible_shapes_are_refused) {
    Network network;
    Error error;
    NetworkShape shape = SHAPES[0];
    shape.convolutions[1].kernel = 5;
    ck_assert(!network_plan(&shape, &network, &error));
    assert_contains(error.message, "convolution 2 does not fit its 4 x 4 input");
    shape = (NetworkShape){{8000, 0, 0}, .hidden = {8000, 8000}, 2, .outputs = 1};
    ck_assert(!network_plan(&shape, &network, &error));
    assert_contains(error.message, "parameters");
}
END_TEST

START_TEST(adam_follows_its_formula_with_clipping_and_decay) {
    Adam adam = {0};
    Error error;
    assert_ok(adam_create(2, &adam, &error), error);
    float parameters[2] = {1, -2};
    double expected = 1, mean = 0, square = 0;
    for (int number = 1; number <= 20; number++) {
        float gradients[2] = {0.3F * (number - 8), 1};
        double norm = hypot(gradients[0], 1), gradient = gradients[0] * fmin(1, 1.5 / norm);
        AdamStep step = {number, 0.01, .weight_decay = 0.1, .max_gradient_norm = 1.5};
        ck_assert_double_eq_tol(adam_step(&adam, step, gradients, parameters), norm, 1e-6);
        mean = 0.9 * mean + 0.1 * gradient;
        square = 0.999 * square + 0.001 * gradient * gradient;
        expected = 0.999 * expected -
                   0.01 * mean / (1 - pow(0.9, number)) / sqrt(square / (1 - pow(0.999, number)));
        ck_assert_double_eq_tol(parameters[0], expected, 1e-5);
    }
    adam_free(&adam);
}
END_TEST

Suite *network_suite(void) {
    Suite *suite =
        SUITE_OF("network", activations_are_accurate_and_finite_at_any_size,
                 impossible_shapes_are_refused, adam_follows_its_formula_with_clipping_and_decay);
    TCase *each_shape = tcase_create("each shape");
    tcase_set_timeout(each_shape, 120);
    tcase_add_loop_test(each_shape, the_fast_forward_pass_equals_the_plain_one, 0,
                        COUNT_OF(SHAPES));
    tcase_add_loop_test(each_shape, every_layers_gradient_matches_finite_differences, 0,
                        COUNT_OF(SHAPES));
    suite_add_tcase(suite, each_shape);
    return suite;
}
