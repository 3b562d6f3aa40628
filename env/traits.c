#include "env/traits.h"

#include "core/text.h"
#include "env/models/orca_model.h"

#include <stdio.h>
#include <string.h>

const TraitKind TRAIT_KINDS[TRAIT_COUNT] = {
    [TRAIT_SPEED] = {"speed", SLOWEST_SPEED, TOP_SPEED, WALKING_SPEED},
    [TRAIT_PERSONAL_SPACE] = {"personal_space", 0, 3, 0},
    [TRAIT_GOAL_WEIGHT] = {"goal_weight", -10, 10, 1},
    [TRAIT_COLLISION_WEIGHT] = {"collision_weight", -10, 10, 1},
    [TRAIT_GROUP_WEIGHT] = {"group_weight", -10, 10, 0},
    [TRAIT_INTERACTION_WEIGHT] = {"interaction_weight", -10, 10, 0},
};

Trait trait_named(const char *name) {
    Trait trait = 0;
    while (trait < TRAIT_COUNT && strcmp(name, TRAIT_KINDS[trait].name) != 0)
        trait++;
    return trait;
}

bool trait_find(const char *name, Trait *trait, Error *error) {
    *trait = trait_named(name);
    if (*trait < TRAIT_COUNT)
        return true;
    char names[ERROR_CAPACITY / 2] = "";
    for (Trait known = 0; known < TRAIT_COUNT; known++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", known ? ", " : "",
                 TRAIT_KINDS[known].name);
    return FAIL(error, "no trait is named '%.40s'%s; choose among %s", name,
                text_suggest(name, names).text, names);
}
