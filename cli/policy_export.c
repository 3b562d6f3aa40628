#include "cli/policy_export.h"

#include "cli/policies.h"
#include "core/text.h"
#include "learn/onnx/onnx.h"

#include <stdlib.h>
#include <unistd.h>

// Nine digits bring any 32-bit float back exactly.
static const size_t JSON_STYLE = JSON_INDENT(1) | JSON_REAL_PRECISION(9);

// The description is written out before the model replaces anything, so that a full disk cannot
// pair a new model with an old description.
static bool write_both(const OnnxExport *exported, const char *path, const char *json_path,
                       Error *error) {
    NewFile json;
    if (!new_file_open(&json, json_path, error))
        return false;
    json_dumpf(exported->description, json.stream, JSON_STYLE);
    fputc('\n', json.stream);
    bool unwritten = fflush(json.stream) != 0 || ferror(json.stream); // closing reports it
    return new_file_close(
        &json, unwritten || file_write(path, exported->model.data, exported->model.size, error),
        error);
}

static bool load(Cli *cli, const char *name, Policy *policy, Error *error) {
    return (access(cli->database, F_OK) != 0 || cli_open_store(cli, STORE_EXISTING, error)) &&
           policies_load(cli, name, policy, NULL, error);
}

bool policy_export_file(Cli *cli, const char *name, const char *path, Error *error) {
    Policy policy = {0};
    Bytes file = {0};
    bool ok = load(cli, name, &policy, error) && policy_encode(&policy, &file, error) &&
              file_write(path, file.data, file.size, error);
    if (ok)
        cli_note(cli, "wrote %s%s to %s", name,
                 policy.synthetic ? " (trained on synthetic data)" : "", path);
    bytes_free(&file);
    policy_free(&policy);
    return ok;
}

bool policy_export(Cli *cli, const char *name, const char *network, const char *path,
                   Error *error) {
    Policy policy = {0};
    OnnxExport exported = {0};
    char *json_path = NULL;
    bool ok =
        load(cli, name, &policy, error) &&
        (onnx_export(&policy, network, &exported, error) || FAIL_AT(error, "policy '%s'", name)) &&
        text_format(&json_path, error, "%s.json", path) &&
        write_both(&exported, path, json_path, error);
    if (ok)
        cli_note(cli, "wrote %s%s to %s, and its description to %s", name,
                 policy.synthetic ? " (trained on synthetic data)" : "", path, json_path);
    free(json_path);
    onnx_export_free(&exported);
    policy_free(&policy);
    return ok;
}
