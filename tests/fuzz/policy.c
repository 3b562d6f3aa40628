// Fuzzes policy files. Chance would never match a checksum, nor a count of values, so an input is a
// file without the checksum, whose values are repeated until the description has enough.
#include "core/memory.h"
#include "env/scenario/built_in.h"
#include "learn/onnx/onnx.h"
#include "learn/policy_model.h"
#include "tests/fuzz/target.h"

#include <jansson.h>
#include <string.h>

enum { MOST_VALUES = 1 << 16, PEOPLE = 4 };

static size_t bytes_described(const char *line) {
    json_t *description = json_loads(line, JSON_DISABLE_EOF_CHECK, NULL);
    const json_t *parts = json_object_get(description, "parts");
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(parts); i++)
        count += (size_t)json_integer_value(json_object_get(json_array_get(parts, i), "count"));
    json_decref(description);
    return count <= MOST_VALUES ? count * sizeof(float) : 0;
}

static void complete(Bytes *file) {
    Error error;
    bool ok = true;
    const char *line = strchr(file->data, '\n'), *line_end = line ? strchr(line + 1, '\n') : NULL;
    size_t start = line_end ? (size_t)(line_end + 1 - file->data) : file->size;
    size_t end = start < file->size ? start + bytes_described(line) : 0;
    for (size_t i = start; ok && file->size < end; i++)
        ok = bytes_append(file, (char[]){file->data[i]}, 1, &error);
    Digest digest = checksum_of(file->data, file->size);
    ok = ok && bytes_append(file, digest.hex, strlen(digest.hex), &error);
    assert(ok);
}

static void run(const Policy *policy) {
    Model *model = NULL;
    Scenario scenario = {0};
    Error error = {0};
    if (!policy_create_model(policy, 1, &model, &error)) {
        assert(error.message[0]);
        return;
    }
    bool made = built_in_create(built_in_name(0), PEOPLE, 1, &scenario, &error);
    assert(made);
    fuzz_simulate(&scenario, model);
    scenario_free(&scenario);
    model->destroy(model);

    OnnxExport exported;
    made = onnx_export(policy, NULL, &exported, &error);
    assert(made || strstr(error.message, "no ONNX form"));
    onnx_export_free(&exported);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Bytes file = fuzz_text(data, size);
    complete(&file);
    Policy policy;
    Error error = {0};
    if (policy_decode(file.data, file.size, &policy, &error))
        run(&policy);
    else
        assert(error.message[0]);
    policy_free(&policy);
    bytes_free(&file);
    return 0;
}
