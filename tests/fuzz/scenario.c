// Fuzzes scenario files. A refusal must name the file, and whatever is accepted must run.
#include "env/models/orca_model.h"
#include "env/scenario/scenario_file.h"
#include "tests/fuzz/target.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Bytes text = fuzz_text(data, size);
    Scenario scenario = {0};
    Model *model = NULL;
    Error error = {0};
    if (!scenario_parse("input", text.data, text.size, &scenario, &error)) {
        assert(strstr(error.message, "input:") == error.message);
    } else if (orca_model_create(&model, &error)) {
        fuzz_simulate(&scenario, model);
        model->destroy(model);
    }
    scenario_free(&scenario);
    bytes_free(&text);
    return 0;
}
