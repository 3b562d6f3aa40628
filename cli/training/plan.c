#include "cli/training/plan.h"
#include "cli/text_files.h"

#include "cli/policies.h"
#include "cli/sets.h"
#include "cli/training/data.h"
#include "core/text.h"
#include "learn/methods.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char USE_FROM[] = "resume without that, or fine-tune it with --from and a new --name";

static bool is_about_length(const char *key) {
    return strcmp(key, "steps") == 0 || strcmp(key, "minutes") == 0;
}

static bool apply_assignments(const TrainingRequest *request, Recipe *recipe, Error *error) {
    for (size_t i = 0; i < request->assignments.count; i++)
        if (!recipe_set(recipe, request->assignments.items[i], error))
            return false;
    return true;
}

static bool apply_length(const TrainingRequest *request, Recipe *recipe, bool resuming,
                         Error *error) {
    // A new training drops the recipe's length for the user's. A resumed one keeps its steps, which
    // makes --minutes a limit on this run.
    if (request->steps)
        recipe_remove(recipe, "minutes");
    if (request->minutes > 0 && !resuming)
        recipe_remove(recipe, "steps");
    char steps[VALUE_CAPACITY], minutes[VALUE_CAPACITY];
    snprintf(steps, sizeof steps, "steps=%" PRId64, request->steps);
    snprintf(minutes, sizeof minutes, "minutes=%.10g", request->minutes);
    return (!request->steps || recipe_set(recipe, steps, error)) &&
           (request->minutes == 0 || recipe_set(recipe, minutes, error));
}

static bool recipe_of(const Policy *policy, const char *name, Recipe *recipe, Error *error) {
    char source[sizeof recipe->source];
    snprintf(source, sizeof source, "the recipe of '%.200s'", name);
    return recipe_parse(policy->recipe, source, recipe, error);
}

// A resumed training keeps its recipe. Another method or --set is refused. A recipe file that says
// otherwise only earns a warning, since the first run's --set may be the cause.
static bool check_same_recipe(const TrainingRequest *request, Recipe *kept, Error *error) {
    Recipe asked = {0};
    if ((request->recipe && !cli_load_recipe(request->recipe, &asked, error)) ||
        !apply_assignments(request, &asked, error))
        return false;
    for (const RecipeEntry *entry = asked.entries; entry < asked.entries + asked.count; entry++) {
        const RecipeEntry *own = recipe_find(kept, entry->key);
        if (!own || is_about_length(entry->key) || strcmp(own->value, entry->value) == 0)
            continue;
        if (!entry->line || strcmp(entry->key, "method") == 0)
            return FAIL(error, "'%s' has %s = %s, not %s; %s", request->name, own->key, own->value,
                        entry->value, USE_FROM);
        cli_warn("'%s' keeps its %s = %s", request->name, own->key, own->value);
    }
    return true;
}

static bool check_same_data(Cli *cli, const TrainingRequest *request, const char *kept,
                            Error *error) {
    if (!request->data || !kept[0] || strcmp(request->data, kept) == 0)
        return true;
    char *runs = NULL;
    bool ok = sets_expand_for_training(cli, request->data, &runs, error) &&
              (strcmp(runs, kept) == 0 || FAIL(error, "'%s' trains on %.400s, not %.400s; %s",
                                               request->name, kept, request->data, USE_FROM));
    free(runs);
    return ok;
}

static bool plan_resumed(Cli *cli, const TrainingRequest *request, TrainingPlan *plan,
                         Error *error) {
    const StoredPolicy *stored = &plan->stored;
    if (request->seed != SEED_NOT_GIVEN && (uint64_t)request->seed != stored->seed)
        return FAIL(error, "'%s' has the seed %" PRIu64 ", not %" PRId64 "; %s", request->name,
                    stored->seed, request->seed, USE_FROM);
    if (!check_same_data(cli, request, stored->data, error))
        return false;
    if (!stored->checkpoint.size)
        return FAIL(error, "'%s' has no checkpoint; fine-tune it with --from and a new --name",
                    request->name);
    plan->terms.seed = stored->seed;
    plan->parent = stored->parent;
    return policies_load(cli, request->name, &plan->start, &plan->checkpoint, error) &&
           recipe_of(&plan->start, request->name, &plan->terms.recipe, error) &&
           check_same_recipe(request, &plan->terms.recipe, error);
}

static bool plan_new(Cli *cli, const TrainingRequest *request, TrainingPlan *plan, Error *error) {
    plan->terms.seed = request->seed == SEED_NOT_GIVEN ? 1 : (uint64_t)request->seed;
    if (request->from) {
        if (!policies_load(cli, request->from, &plan->start, &plan->checkpoint, error))
            return false;
        plan->parent = policy_checksum(&plan->start);
    }
    if (request->recipe)
        return cli_load_recipe(request->recipe, &plan->terms.recipe, error);
    if (request->from)
        return recipe_of(&plan->start, request->from, &plan->terms.recipe, error);
    return FAIL(error, "%s: no policy named '%s' to resume; see 'footfall list', or give --recipe",
                cli->database, request->name);
}

// The datasets' names leave the recipe, since the policy states those that were really used.
static bool choose_data(Cli *cli, const TrainingRequest *request, TrainingPlan *plan,
                        Error *error) {
    const RecipeEntry *listed = recipe_find(&plan->terms.recipe, "data");
    const char *names = request->data ? request->data : listed ? listed->value : NULL;
    if (!names || plan->terms.resuming)
        names = plan->start.data;
    if (!names || !names[0])
        return FAIL(error, "%s: the recipe names no data; give --data", plan->terms.recipe.source);
    bool ok = sets_expand_for_training(cli, names, &plan->data, error);
    recipe_remove(&plan->terms.recipe, "data");
    return ok;
}

static bool refuse_data(const TrainingRequest *request, Recipe *recipe, const Method *method,
                        Error *error) {
    if (request->data)
        return FAIL(error, "--data: the method '%s' learns by trial, from no data; leave it out",
                    method->name);
    return !recipe_find(recipe, "data") ||
           FAIL(error, "%s: the method '%s' learns by trial, from no data; remove the key 'data'",
                recipe->source, method->name);
}

// Only a method that needs nothing from the database may create it.
static bool gather_data(Cli *cli, const TrainingRequest *request, TrainingPlan *plan,
                        Error *error) {
    const Method *method = NULL;
    if (!method_of(&plan->terms.recipe, &method, error))
        return false;
    if (method->learns_from == LEARNS_FROM_NOTHING)
        return refuse_data(request, &plan->terms.recipe, method, error) &&
               cli_open_store(cli, STORE_CREATE, error) && text_copy(&plan->data, "", error) &&
               bytes_append(&plan->tracks, "", 0, error);
    return cli_open_store(cli, STORE_EXISTING, error) && choose_data(cli, request, plan, error) &&
           training_data_pack(cli, method->learns_from, plan->data, &plan->tracks, &plan->synthetic,
                              error);
}

bool plan_make(Cli *cli, const TrainingRequest *request, TrainingPlan *plan, Error *error) {
    if (access(cli->database, F_OK) == 0 &&
        (!cli_open_store(cli, STORE_EXISTING, error) ||
         !store_find_policy(cli->store, request->name, &plan->stored, error)))
        return false;
    bool resuming = plan->terms.resuming = request->resume && plan->stored.id;
    if (!(resuming ? plan_resumed : plan_new)(cli, request, plan, error) ||
        !apply_length(request, &plan->terms.recipe, resuming, error) ||
        !apply_assignments(request, &plan->terms.recipe, error) ||
        !gather_data(cli, request, plan, error))
        return false;
    plan->synthetic = plan->synthetic || plan->start.synthetic;
    plan->inputs = checksum_of(plan->tracks.data, plan->tracks.size);
    if (resuming && strcmp(plan->inputs.hex, plan->stored.inputs.hex) != 0)
        cli_warn("%s changed since '%s' last trained", plan->data, request->name);
    if (request->resume && !resuming)
        cli_note(cli, "There is no policy '%s' to resume, so it starts afresh", request->name);
    return true;
}

static bool share_policy(Ranks ranks, Policy *policy, Error *error) {
    Bytes file = {0};
    bool ok = ranks_agree(ranks, ranks.index || policy_encode(policy, &file, error), error) &&
              ranks_broadcast(ranks, &file, error) &&
              ranks_agree(ranks, !ranks.index || policy_decode(file.data, file.size, policy, error),
                          error);
    bytes_free(&file);
    return ok;
}

bool plan_share(Ranks ranks, TrainingPlan *plan, Error *error) {
    if (ranks.count == 1)
        return true;
    Bytes terms = {0};
    bool ok = bytes_append(&terms, (const char *)&plan->terms, sizeof plan->terms, error);
    ok = ranks_agree(ranks, ok, error) && ranks_broadcast(ranks, &terms, error);
    if (ok)
        memcpy(&plan->terms, terms.data, sizeof plan->terms);
    bytes_free(&terms);
    return ok && share_policy(ranks, &plan->start, error) &&
           share_policy(ranks, &plan->checkpoint, error) &&
           ranks_broadcast(ranks, &plan->tracks, error);
}

void plan_free(TrainingPlan *plan) {
    policy_free(&plan->start);
    policy_free(&plan->checkpoint);
    bytes_free(&plan->tracks);
    stored_policy_free(&plan->stored);
    free(plan->data);
    plan->data = NULL;
}

bool plan_compare_stored(const TrainingRequest *request, const TrainingPlan *plan, bool *done,
                         Error *error) {
    const StoredPolicy *stored = &plan->stored;
    *done = false;
    if (!stored->id || request->replace)
        return true;
    char *recipe = NULL;
    if (!recipe_format(&plan->terms.recipe, &recipe, error))
        return false;
    const char *difference = strcmp(recipe, stored->recipe) != 0 ? "recipe or length"
                             : plan->terms.seed != stored->seed  ? "seed"
                             : strcmp(plan->inputs.hex, stored->inputs.hex) != 0 ? "data"
                             : strcmp(plan->parent.hex, stored->parent.hex) != 0 ? "starting policy"
                                                                                 : NULL;
    free(recipe);
    *done = !difference && stored->finished;
    if (*done || plan->terms.resuming)
        return true;
    if (!difference)
        return FAIL(error,
                    "the training of '%s' is unfinished; continue it with --resume, or start "
                    "again with --replace",
                    request->name);
    return FAIL(
        error,
        "a policy named '%s' exists, and differs in its %s; choose another --name, continue "
        "it with --resume, or overwrite it with --replace",
        request->name, difference);
}
