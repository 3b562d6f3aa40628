#include "learn/methods.h"

#include "core/memory.h"
#include "learn/methods/table.h"

const char *const MATERIAL_NAMES[] = {"tracks", "clips", "nothing"};

enum { SHARES_IF_ONE = false, SHARES_IF_MANY = true };
#define WHOLE_ROW(name, material, processes, moves, trainer, model, head)                          \
    {name, trainer, model, head, SHARES_IF_##processes, LEARNS_FROM_##material},
static const Method METHODS[] = {METHOD_TABLE(WHOLE_ROW)};

bool method_of(Recipe *recipe, const Method **method, Error *error) {
    const char *names[COUNT_OF(METHODS) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(METHODS); i++)
        names[i] = METHODS[i].name;
    int choice = 0;
    if (!recipe_read(recipe, (Setting[]){{"method", .choice = &choice, .choices = names}, {0}},
                     error))
        return false;
    *method = &METHODS[choice];
    return true;
}

bool method_create_model(const Policy *policy, int threads, Model **model, Error *error) {
    Recipe recipe;
    const Method *method = NULL;
    return recipe_parse(policy->recipe, "the policy's recipe", &recipe, error) &&
           method_of(&recipe, &method, error) &&
           method->create_model(policy, &recipe, threads, model, error);
}
