#include "cli/models.h"

#include "cli/policies.h"
#include "core/text.h"
#include "db/datasets.h"
#include "env/models/classical.h"
#include "learn/policy_model.h"

#include <stdlib.h>
#include <unistd.h>

static bool refuse_unknown(const Cli *cli, const char *name, Error *error) {
    char built_in[ERROR_CAPACITY / 2], *all = NULL;
    built_in_model_names(built_in, sizeof built_in);
    if (!cli->store || store_names(cli->store, built_in, false, &all, error))
        error_set(error,
                  "no model named '%s'%s; use %s, a policy from 'footfall list' or a policy file",
                  name, text_suggest(name, all ? all : built_in).text, built_in);
    free(all);
    return false;
}

bool models_load(Cli *cli, const char *name, Model **model, Error *error) {
    const ClassicalModel *classical = classical_model_find(name);
    if (classical)
        return classical->create(model, error);

    Policy policy;
    bool found = false;
    if ((access(cli->database, F_OK) == 0 && !cli_open_store(cli, STORE_EXISTING, error)) ||
        !policies_find(cli, name, &policy, NULL, &found, error))
        return false;
    if (!found)
        return refuse_unknown(cli, name, error);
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
