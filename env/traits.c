#include "env/traits.h"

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

bool trait_find(const char *name, Trait *trait, Error *error) {
    char names[ERROR_CAPACITY / 2] = "";
    for (*trait = 0; *trait < TRAIT_COUNT; ++*trait) {
        if (strcmp(name, TRAIT_KINDS[*trait].name) == 0)
            return true;
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", *trait ? ", " : "",
                 TRAIT_KINDS[*trait].name);
    }
    return FAIL(error, "no trait is named '%.40s'; use one of %s", name, names);
}
