#include "learn/methods.h"

#include "core/memory.h"
#include "learn/methods/ccp/ccp.h"
#include "learn/methods/cedrl/cedrl.h"
#include "learn/methods/humanoid/locomotion.h"
#include "learn/methods/humanoid/navigation_recipe.h"
#include "learn/methods/humanoid/team.h"
#include "learn/methods/natural/natural.h"
#include "learn/methods/steering/steering.h"

const char *const MATERIAL_NAMES[] = {"tracks", "clips", "nothing"};

static const Method METHODS[] = {
    {"natural", natural_trainer_create, .uses_ranks = false},
    {"cedrl", cedrl_trainer_create, .uses_ranks = true},
    {"steering", steering_trainer_create, .uses_ranks = true, .learns_from = LEARNS_FROM_NOTHING},
    {"ccp-density", ccp_density_trainer_create, .uses_ranks = true},
    {"locomotion", locomotion_trainer_create, .uses_ranks = true, LEARNS_FROM_CLIPS},
    {"humanoid", team_trainer_create, .uses_ranks = true, LEARNS_FROM_NOTHING},
    {"flat", flat_trainer_create, .uses_ranks = true, LEARNS_FROM_NOTHING},
};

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
