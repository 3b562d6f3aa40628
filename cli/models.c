#include "cli/models.h"

#include "cli/policies.h"
#include "core/text.h"
#include "db/datasets.h"
#include "env/models/classical.h"
#include "learn/methods.h"
#include "learn/methods/humanoid/controllers.h"
#include "learn/methods/humanoid/physique.h"
#include "learn/methods/trained_density.h"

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

static bool find_policy(Cli *cli, const char *name, Policy *policy, Error *error) {
    bool found = false;
    if ((access(cli->database, F_OK) == 0 && !cli_open_store(cli, STORE_EXISTING, error)) ||
        !policies_find(cli, name, policy, NULL, &found, error))
        return false;
    if (found && policy->synthetic)
        cli_note(cli, "The policy '%s' was trained on synthetic data", name);
    return found || refuse_unknown(cli, name, error);
}

bool models_load(Cli *cli, const char *name, Model **model, Error *error) {
    const ClassicalModel *classical = classical_model_find(name);
    if (classical)
        return classical->create(model, error);
    Policy policy;
    if (!find_policy(cli, name, &policy, error))
        return false;
    bool ok = method_create_model(&policy, cli->threads, model, error);
    policy_free(&policy);
    return ok || FAIL_AT(error, "policy '%s'", name);
}

bool models_load_navigated(Cli *cli, const char *body, const char *navigator, Model **model,
                           Error *error) {
    Policy policy = {0};
    bool ok =
        (classical_model_find(body) || find_policy(cli, body, &policy, error)) &&
        (policy_has_body(&policy) ||
         FAIL(error, "'%s' has no body for a navigator to steer; use --model humanoid", body)) &&
        models_load(cli, navigator, model, error) &&
        (humanoid_embody(&policy, cli->threads, *model, error) ||
         FAIL_AT(error, "'%s' steered by '%s'", body, navigator));
    policy_free(&policy);
    return ok;
}

void models_warn_of_crowding(Cli *cli, const char *name, const Crowding *crowding) {
    // Any run passes the limit now and then, as the training did.
    static const double LONG_SHARE = 0.1, FAR_FACTOR = 1.5;
    Policy policy;
    Error ignored; // it was found once already, and the run is stored
    bool found = false;
    if (classical_model_find(name) || !policies_find(cli, name, &policy, NULL, &found, &ignored) ||
        !found)
        return;
    double limit = trained_density(&policy), reached = crowding_quantile(crowding, 0.99);
    policy_free(&policy);
    if (reached > limit &&
        (crowding_share_from(crowding, limit) > LONG_SHARE || reached > FAR_FACTOR * limit))
        cli_warn(
            "the crowd reached %.1f people per m², but '%s' is of a kind that was trained at up "
            "to %.1f; do not trust its speeds and flows there, or use --model lifelike",
            reached, name, limit);
}

void models_free(Model *model) {
    if (model && model->physique)
        model->physique->destroy(model->physique);
    if (model)
        model->destroy(model);
}
