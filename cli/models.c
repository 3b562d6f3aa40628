#include "cli/models.h"

#include "cli/policies.h"
#include "core/memory.h"
#include "core/text.h"
#include "env/models/orca_model.h"
#include "learn/methods.h"

#include <string.h>
#include <unistd.h>

static const struct {
    const char *name;
    bool (*create)(Model **model, Error *error);
} CLASSICAL[] = {
    {"orca", orca_model_create},
};

static bool refuse_unknown(const char *name, Error *error) {
    static const char *const BUILT_IN[] = {"natural", "cedrl", "orca"};
    const char *nearest = text_nearest(name, BUILT_IN, COUNT_OF(BUILT_IN));
    return FAIL(error,
                "no model named '%s'%s%s%s; use natural, cedrl, orca, a policy from 'footfall "
                "list' or a policy file",
                name, nearest ? " (did you mean '" : "", nearest ? nearest : "",
                nearest ? "'?)" : "");
}

bool models_load(Cli *cli, const char *name, Model **model, Error *error) {
    for (size_t i = 0; i < COUNT_OF(CLASSICAL); i++)
        if (strcmp(name, CLASSICAL[i].name) == 0)
            return CLASSICAL[i].create(model, error);

    Policy policy;
    bool found = false;
    if ((access(cli->database, F_OK) == 0 && !cli_open_store(cli, STORE_EXISTING, error)) ||
        !policies_find(cli, name, &policy, NULL, &found, error))
        return false;
    if (!found)
        return refuse_unknown(name, error);
    if (policy.synthetic)
        cli_note(cli, "The policy '%s' was trained on synthetic data", name);
    bool ok = policy_create_model(&policy, cli->threads, model, error) ||
              FAIL_AT(error, "policy '%s'", name);
    policy_free(&policy);
    return ok;
}

void models_free(Model *model) {
    if (model)
        model->destroy(model);
}
