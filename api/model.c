#include "api/handles.h"
#include "core/memory.h"
#include "core/text.h"
#include "learn/policy_model.h"

bool embedded_model_create(const footfall_model *source, int threads, Model **model, Error *error) {
    return source->classical ? source->classical->create(model, error)
                             : policy_create_model(&source->policy, threads, model, error);
}

// Makes a model once, so that a policy that cannot run is refused now rather than with a world.
static bool decode(const char *bytes, size_t size, footfall_model *model, Error *error) {
    Model *trial = NULL;
    if (!policy_decode(bytes, size, &model->policy, error) ||
        !embedded_model_create(model, 1, &trial, error))
        return false;
    trial->destroy(trial);
    return true;
}

static bool read_file(const char *path, footfall_model *model, Error *error) {
    Bytes file = {0};
    bool ok = file_read(path, LARGEST_POLICY_FILE, &file, error) &&
              (decode(file.data, file.size, model, error) || FAIL_AT(error, "%s", path));
    bytes_free(&file);
    return ok;
}

static footfall_status load_named(const char *name, footfall_model *model, Error *error) {
    model->classical = classical_model_find(name);
    if (model->classical)
        return FOOTFALL_OK;
    const Resource *shipped = policy_shipped(name);
    if (!shipped && !file_exists(name)) {
        char names[ERROR_CAPACITY / 2];
        built_in_model_names(names, sizeof names);
        error_set(error, "no model named '%s'%s; use %s or the path of a policy file", name,
                  text_suggest(name, names).text, names);
        return FOOTFALL_NOT_FOUND;
    }
    bool ok = shipped ? decode(shipped->bytes, shipped->size, model, error)
                      : read_file(name, model, error);
    return ok ? FOOTFALL_OK : FOOTFALL_BAD_MODEL;
}

bool embedded_model_create_named(const char *name, int threads, Model **model, Error *error) {
    footfall_model source = {0};
    bool ok = load_named(name, &source, error) == FOOTFALL_OK &&
              embedded_model_create(&source, threads, model, error);
    policy_free(&source.policy);
    return ok;
}

// `size` is NULL if the source is a name.
static footfall_status load(const char *source, const size_t *size, footfall_model **model,
                            footfall_error *error) {
    Error cause;
    if (model)
        *model = NULL;
    if (!boundary_check_given("model", (const void *)model, &cause) ||
        !boundary_check_given(size ? "bytes" : "name", source, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    footfall_model *made = NULL;
    if (!ALLOCATE(made, 1, &cause))
        return boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
    footfall_status status = FOOTFALL_OK;
    if (!size)
        status = load_named(source, made, &cause);
    else if (!decode(source, *size, made, &cause))
        status = FOOTFALL_BAD_MODEL;
    if (status != FOOTFALL_OK) {
        footfall_model_free(made);
        return boundary_fail(status, &cause, error);
    }
    *model = made;
    return FOOTFALL_OK;
}

footfall_status footfall_model_load(const char *name, footfall_model **model,
                                    footfall_error *error) {
    return load(name, NULL, model, error);
}

footfall_status footfall_model_load_bytes(const void *bytes, size_t size, footfall_model **model,
                                          footfall_error *error) {
    return load(bytes, &size, model, error);
}

void footfall_model_free(footfall_model *model) {
    if (model)
        policy_free(&model->policy);
    free(model);
}
