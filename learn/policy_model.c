#include "learn/policy_model.h"

#include "core/memory.h"
#include "env/models/classical.h"
#include "learn/methods/table.h"
#include "learn/shipped.h"

#include <string.h>

static bool refuse_body(const Policy *policy, Recipe *recipe, int threads, Model **model,
                        Error *error) {
    (void)policy, (void)recipe, (void)threads, (void)model;
    return FAIL(error, "physical walkers run only in the footfall program; choose a model of "
                       "discs, such as natural");
}

#define MODEL_OF_DISCS(model) model
#define MODEL_OF_BODIES(model) refuse_body
#define MODEL_ROW(name, material, processes, moves, trainer, model, head)                          \
    {name, MODEL_OF_##moves(model)},
static const struct {
    const char *method;
    ModelMaker *create;
} MODELS[] = {METHOD_TABLE(MODEL_ROW)};

bool policy_create_model(const Policy *policy, int threads, Model **model, Error *error) {
    const char *names[COUNT_OF(MODELS) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(MODELS); i++)
        names[i] = MODELS[i].method;
    Recipe recipe;
    int choice = 0;
    return recipe_parse(policy->recipe, "the policy's recipe", &recipe, error) &&
           recipe_read(&recipe, (Setting[]){{"method", .choice = &choice, .choices = names}, {0}},
                       error) &&
           MODELS[choice].create(policy, &recipe, threads, model, error);
}

const Resource *policy_shipped(const char *name) {
    return shipped_find(SHIPPED_POLICY, name);
}

static void append_name(char *names, size_t capacity, const char *name) {
    size_t used = strlen(names);
    snprintf(names + used, capacity - used, "%s%.*s", used ? ", " : "", (int)strcspn(name, "."),
             name);
}

void built_in_model_names(char *names, size_t capacity) {
    shipped_names(SHIPPED_POLICY, names, capacity);
    for (const ClassicalModel *model = CLASSICAL_MODELS; model->name; model++)
        append_name(names, capacity, model->name);
}
