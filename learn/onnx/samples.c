#include "learn/onnx/samples.h"

#include "core/json.h"
#include "learn/onnx/glossary.h"
#include "learn/runner.h"

// Later rows are wilder, so that some reach the heads' limits.
enum { SAMPLE_ROWS = 4 };
static const double SPREAD_PER_ROW = 0.5, NOISE_PER_ROW = 1.5, FILLED_PER_ROW = 0.1;

Tensor port_tensor(const Exported *network, const char *port) {
    Tensor tensor;
    snprintf(tensor.name, sizeof tensor.name, "%s_%s", network->part->name, port);
    return tensor;
}

static json_t *to_array(const float *values, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_measured(values[i]));
    return array;
}

// Returns the model's inputs, and writes what the network sees of them.
static json_t *draw_features(const json_t *columns, SetShape set, double spread, Random *random,
                             float *features) {
    json_t *inputs = json_array();
    for (size_t i = 0; i < json_array_size(columns); i++) {
        Normalisation by = column_normalisation(columns, i);
        float input = by.centre + (float)(spread * random_normal(random)) / by.scale;
        if (i < set.count * set.width && i % set.width == 0)
            input = input > 0; // whether the item is there
        json_array_append_new(inputs, json_real(input));
        features[i] = (input - by.centre) * by.scale;
    }
    return inputs;
}

static json_t *draw_grids(ObservationShape shape, double filled, Random *random, uint32_t *words) {
    json_t *cells = json_array();
    for (size_t word = 0; word < observation_grid_words(shape); word++) {
        words[word] = 0;
        for (size_t x = 0; x < shape.grid_side; x++) {
            uint32_t bit = random_uniform(random) < filled;
            words[word] |= bit << x;
            json_array_append_new(cells, json_integer(bit));
        }
    }
    return cells;
}

static json_t *draw_sample(const Exported *network, const Head *head, const json_t *columns,
                           Runner *runner, size_t row) {
    Random random = random_stream(network->policy->seed, network->part->name, row);
    ObservationShape shape = network->part->network.shape.input;
    Observations seen = runner_inputs(runner, 0);
    double wildness = (double)row + 1;
    json_t *inputs = json_object(), *outputs = json_object();
    json_object_set_new(
        inputs, port_tensor(network, "features").name,
        draw_features(columns, shape.set, wildness * SPREAD_PER_ROW, &random, seen.features));
    if (shape.grid_channels)
        json_object_set_new(inputs, port_tensor(network, "grids").name,
                            draw_grids(shape, wildness * FILLED_PER_ROW, &random, seen.grids));
    float noise[MAX_OUTPUT_SIZE] = {0};
    for (size_t i = 0; row > 0 && i < head->noise_count; i++)
        noise[i] = (float)((double)row * NOISE_PER_ROW * random_normal(&random));
    if (head->noise_count)
        json_object_set_new(inputs, port_tensor(network, "noise").name,
                            to_array(noise, head->noise_count));

    HeadOutputs results = head->evaluate(network, runner_forward(runner, 0, seen, 1), noise);
    for (size_t i = 0; i < head->output_count; i++)
        json_object_set_new(outputs, port_tensor(network, head->outputs[i].name).name,
                            to_array(results.values[i], sizes_product(head->outputs[i].row)));
    return json_pack("{ss so so}", "network", network->part->name, "inputs", inputs, "outputs",
                     outputs);
}

bool samples_add(const Exported *network, const Head *head, const json_t *columns, json_t *samples,
                 Error *error) {
    Runner runner;
    bool ok = runner_create(network->policy, network->part->name, &network->part->network, 1,
                            &runner, error);
    for (size_t row = 0; ok && row < SAMPLE_ROWS; row++)
        json_array_append_new(samples, draw_sample(network, head, columns, &runner, row));
    runner_free(&runner);
    return ok;
}
