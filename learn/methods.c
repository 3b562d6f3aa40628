#include "learn/methods.h"

#include "core/memory.h"
#include "learn/cedrl/cedrl.h"
#include "learn/natural/natural.h"

static const Method *const METHODS[] = {&NATURAL_METHOD, &CEDRL_METHOD, NULL};

bool method_of(Recipe *recipe, const Method **method, Error *error) {
    const char *names[COUNT_OF(METHODS)] = {0};
    for (size_t i = 0; METHODS[i]; i++)
        names[i] = METHODS[i]->name;
    int choice = 0;
    if (!recipe_read(recipe, (Setting[]){{"method", .choice = &choice, .choices = names}, {0}},
                     error))
        return false;
    *method = METHODS[choice];
    return true;
}

bool policy_create_model(const Policy *policy, int threads, Model **model, Error *error) {
    Recipe recipe;
    const Method *method = NULL;
    return recipe_parse(policy->recipe, "the policy's recipe", &recipe, error) &&
           method_of(&recipe, &method, error) &&
           method->create_model(policy, &recipe, threads, model, error);
}
