#include "core/memory.h"
#include "learn/network/adam.h"
#include "learn/network/shape_recipe.h"
#include "learn/network/workspace.h"
#include "learn/policy.h"
#include "tests/support/support.h"

#include <math.h>

enum { ROWS = 3, WIDEST = 1024, PICTURE_SHAPE = 5, SET_SHAPE = 9 };

static const NetworkShape SHAPES[] = {
    // The paper's convolutions, which take the unrolled path.
    {{5, 4, .grid_side = 20},
     {{8, 4, 16}, {4, 2, 6}},
     2,
     7,
     {9, 6},
     2,
     ACTIVATION_SWISH,
     .outputs = 2},
    // Kernels that end inside a run of four cells, overlapping patches, and a margin left over.
    {{3, 2, .grid_side = 14},
     {{5, 2, 3}, {3, 1, 4}, {2, 1, 2}},
     3,
     5,
     {6},
     1,
     ACTIVATION_TANH,
     .outputs = 3},
    // The widest grid, with no features and no hidden layer.
    {{0, 1, .grid_side = 32}, {{32, 1, 2}}, 1, 4, .outputs = 1},
    {{.features = 7}, .hidden = {19, 5}, 2, ACTIVATION_RELU, .outputs = 4},
    {{.features = 4}, .hidden = {33}, 1, ACTIVATION_LEAKY_RELU, .outputs = 1},
    // Depth maps.
    {{64, .picture = {1, 20, 3}},
     {{5, 1, 16}, {3, 2, 5}},
     2,
     6,
     {7},
     1,
     ACTIVATION_ELU,
     .outputs = 2,
     .trunk_activation = ACTIVATION_ELU},
    // A square picture, joined directly with the plain features.
    {{2051, .picture = {32, 32, 2}},
     {{6, 3, 8}, {4, 2, 16}},
     2,
     0,
     {7},
     1,
     ACTIVATION_TANH,
     .outputs = 2,
     .trunk_activation = ACTIVATION_RELU},
    // Oblong pictures, with maps that end inside a tile.
    {{100, .picture = {7, 14, 1}}, {{3, 2, 11}, {3, 1, 2}}, 2, 0, .outputs = 2},
    {{60, .picture = {6, 5, 2}}, {{2, 1, 3}}, 1, 0, {4}, 1, .outputs = 1},
    {{23, .set = {5, 4}},
     .embedding = 6,
     {7},
     1,
     ACTIVATION_TANH,
     .outputs = 2,
     {9, 5},
     2,
     .trunk_activation = ACTIVATION_SWISH},
    {{14, .set = {4, 3}}, .outputs = 2, {17}, 1, .trunk_activation = ACTIVATION_TANH},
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
    // The first row's set is empty, and the others have gaps.
    SetShape set = shape->input.set;
    for (size_t i = 0; set.count && i < ROWS * set.count; i++) {
        float *item = made.inputs.features + i / set.count * shape->input.features +
                      i % set.count * set.width;
        item[0] = 1;
        if (i < set.count || i % 3 == 0)
            memset(item, 0, set.width * sizeof *item);
    }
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
    const double values[] = {x / (1 + exp(-x)),    tanh(x), fmax(x, 0), fmax(x, 0.01 * x),
                             x > 0 ? x : expm1(x), x};
    return values[activation];
}

static double plain_input(const Layer *layer, const double *image, size_t position, size_t input) {
    if (!layer->kernel)
        return image[position * layer->inputs + input];
    size_t cell = input / layer->channels;
    size_t y = position / layer->output_width * layer->stride + cell / layer->kernel;
    size_t x = position % layer->output_width * layer->stride + cell % layer->kernel;
    return image[(y * layer->input_width + x) * layer->channels + input % layer->channels];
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
    for (size_t i = 0; i < shape.features - observation_plain_features(shape); i++)
        image[i] = input.features[i];
    for (size_t index = 0; index < made->network.layer_count; index++) {
        const Layer *layer = &made->network.layers[index];
        for (size_t i = 0; i < layer->features; i++)
            image[layer->inputs - layer->features + i] =
                input.features[shape.features - layer->features + i];
        for (size_t place = 0; place < layer->positions * layer->outputs; place++) {
            size_t output = place % layer->outputs;
            double sum = made->parameters[layer->biases + output];
            for (size_t i = 0; i < layer->inputs; i++)
                sum += plain_input(layer, image, place / layer->outputs, i) *
                       made->parameters[layer->weights + i * layer->outputs + output];
            outputs[place] = plain_activation(layer->activation, sum);
        }
        memcpy(image, outputs, layer->positions * layer->outputs * sizeof *image);
        for (size_t i = 0; layer->kind == LAYER_SUMMED_ITEMS && i < layer->outputs; i++) {
            image[i] = 0;
            for (size_t item = 0; item < shape.set.count; item++)
                image[i] +=
                    input.features[item * shape.set.width] * outputs[item * layer->outputs + i];
        }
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

static double loss_with(Case *made, float *number, float value, const float *output_weights) {
    float original = *number;
    *number = value;
    double loss = 0, outputs[WIDEST] = {0};
    for (size_t row = 0; row < ROWS; row++) {
        plain_forward(made, row, outputs);
        for (size_t i = 0; i < made->network.shape.outputs; i++)
            loss += *output_weights++ * outputs[i];
    }
    *number = original;
    return loss;
}

// Returns the slope's size.
static double assert_slope(Case *made, float *number, const float *output_weights,
                           double gradient) {
    float low = *number - 1e-5F, high = *number + 1e-5F;
    double slope = (loss_with(made, number, high, output_weights) -
                    loss_with(made, number, low, output_weights)) /
                   ((double)high - low);
    ck_assert_double_eq_tol(gradient, slope, 1e-5 + 1e-4 * fabs(slope));
    return fabs(slope);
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
            largest = fmax(largest, assert_slope(&made, made.parameters + at, output_weights,
                                                 made.gradients[at] / passes));
        }
        ck_assert_double_gt(largest, 1e-3);
    }
    case_free(&made);
}
END_TEST

START_TEST(gradients_at_the_plain_features_match_finite_differences) {
    ObservationShape shape = SHAPES[_i].input;
    size_t count = (observation_plain_features(shape) + 1) / 2;
    if (!count)
        return;
    Case made = case_create(&SHAPES[_i]);
    const float output_weights[ROWS * 4] = {1, -2, 0.5F, 3, -1, 2, 1, 1, -0.5F, 2, -3, 1};
    float gradients[ROWS * 4];
    network_forward(made.workspace, made.parameters, made.inputs, ROWS);
    network_feature_gradients(made.workspace, made.parameters, output_weights, count, gradients);
    double total = 0;
    for (size_t i = 0; i < ROWS * count; i++) {
        float *feature =
            made.inputs.features + (i / count + 1) * shape.features - count + i % count;
        total += assert_slope(&made, feature, output_weights, gradients[i]);
    }
    ck_assert_double_gt(total, 1e-2);
    case_free(&made);
}
END_TEST

START_TEST(a_shape_survives_json) {
    Case made = case_create(&SHAPES[_i]);
    Policy before = {0}, after;
    Bytes file = {0};
    Error error;
    assert_ok(policy_add_network(&before, "actor", &made.network, made.parameters, &error) &&
                  policy_encode(&before, &file, &error) &&
                  policy_decode(file.data, file.size, &after, &error),
              error);
    ck_assert(network_same_layout(&made.network, &after.parts[0].network));
    policy_free(&before);
    policy_free(&after);
    bytes_free(&file);
    case_free(&made);
}
END_TEST

START_TEST(the_order_of_a_sets_items_means_nothing) {
    Case made = case_create(&SHAPES[SET_SHAPE]);
    ObservationShape shape = made.network.shape.input;
    Observations row = observations_from(made.inputs, shape, 1);
    float first = *network_forward(made.workspace, made.parameters, row, 1), shuffled[23];
    memcpy(shuffled, row.features, sizeof shuffled);
    uint32_t order[] = {0, 1, 2, 3, 4};
    Random random = random_stream(9, "test", 0);
    for (int trial = 0; trial < 20; trial++) {
        random_shuffle(&random, order, shape.set.count);
        for (size_t i = 0; i < shape.set.count; i++)
            memcpy(shuffled + i * shape.set.width, row.features + order[i] * shape.set.width,
                   shape.set.width * sizeof *shuffled);
        const float *output =
            network_forward(made.workspace, made.parameters, (Observations){shuffled, NULL}, 1);
        ck_assert_float_eq_tol(*output, first, 1e-6);
    }
    memset(shuffled, 0, shape.set.count * shape.set.width * sizeof *shuffled);
    float alone =
        *network_forward(made.workspace, made.parameters, (Observations){shuffled, NULL}, 1);
    network_backward(made.workspace, made.parameters, (float[]){1, 1}, made.gradients);
    ck_assert_float_gt(fabsf(alone - first), 1e-4);
    ck_assert_float_eq(made.gradients[made.network.layers[1].biases], 0);
    case_free(&made);
}
END_TEST

START_TEST(recipes_state_the_trunks) {
    const struct {
        size_t shape;
        const char *text;
    } cases[] = {
        {PICTURE_SHAPE + 1, "kernels = 6, 4\nstrides = 3, 2\nmaps = 8, 16\nembedding = 0\nhidden = "
                            "7\nactivation = tanh\n"},
        {SET_SHAPE, "item_hidden = 9, 5\ntrunk_activation = swish\nembedding = 6\nhidden = "
                    "7\nactivation = tanh\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const NetworkShape *shape = &SHAPES[cases[i].shape];
        Recipe recipe;
        Network stated, planned;
        Error error;
        assert_ok(recipe_parse(cases[i].text, "test", &recipe, &error) &&
                      network_from_recipe(&recipe, shape->input, shape->outputs, &stated, &error) &&
                      recipe_check_all_read(&recipe, &error) &&
                      network_plan(shape, &planned, &error),
                  error);
        ck_assert(network_same_layout(&stated, &planned));
    }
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
    shape = (NetworkShape){{.features = 8000}, .hidden = {8000, 8000}, 2, .outputs = 1};
    ck_assert(!network_plan(&shape, &network, &error));
    assert_contains(error.message, "parameters");
    shape = SHAPES[PICTURE_SHAPE];
    shape.input.picture.height = SIZE_MAX / 3 + 1;
    ck_assert(!network_plan(&shape, &network, &error));
    assert_contains(error.message, "larger than the 64 features");
    shape = SHAPES[SET_SHAPE];
    shape.input.set.count++;
    ck_assert(!network_plan(&shape, &network, &error));
    assert_contains(error.message, "larger than the 23 features");
    shape.input.picture = (PictureShape){1, 2, 1};
    ck_assert(!network_plan(&shape, &network, &error));
    assert_contains(error.message, "only one of");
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
                 the_order_of_a_sets_items_means_nothing, recipes_state_the_trunks,
                 impossible_shapes_are_refused, adam_follows_its_formula_with_clipping_and_decay);
    suite_add_loop(suite, "network", the_fast_forward_pass_equals_the_plain_one, COUNT_OF(SHAPES));
    suite_add_loop(suite, "network", every_layers_gradient_matches_finite_differences,
                   COUNT_OF(SHAPES));
    suite_add_loop(suite, "network", gradients_at_the_plain_features_match_finite_differences,
                   COUNT_OF(SHAPES));
    suite_add_loop(suite, "network", a_shape_survives_json, COUNT_OF(SHAPES));
    return suite;
}
