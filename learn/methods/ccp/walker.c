#include "core/text.h"
#include "learn/methods/ccp/ccp.h"
#include "learn/methods/steering/steering.h"

#include <string.h>

static const char PREFIX[] = "walker_", REMEDY[] = "give --from a policy of the recipe ccp";

// NULL for a name without the prefix.
static const char *unprefixed(const char *name) {
    return strncmp(name, PREFIX, strlen(PREFIX)) == 0 ? name + strlen(PREFIX) : NULL;
}

static bool copy_part(const PolicyPart *part, const char *name, Policy *into, Error *error) {
    if (!policy_add_array(into, name, part->values, part->count, error))
        return false;
    into->parts[into->part_count - 1].network = part->network;
    return true;
}

static bool has_method(Recipe *recipe, const char *method) {
    const RecipeEntry *entry = recipe_find(recipe, "method");
    return entry && strcmp(entry->value, method) == 0;
}

bool walker_extract(const Policy *policy, Policy *walker, Error *error) {
    Recipe whole, own = {0};
    *walker = (Policy){0};
    if (!recipe_parse(policy->recipe, "the policy's recipe", &whole, error))
        return false;
    bool bare = has_method(&whole, "steering");
    for (const RecipeEntry *entry = whole.entries; entry < whole.entries + whole.count; entry++) {
        const char *key = bare ? entry->key : unprefixed(entry->key);
        if (!key)
            continue;
        own.entries[own.count] = *entry;
        memcpy(own.entries[own.count++].key, key, strlen(key) + 1);
    }
    if (!has_method(&own, "steering"))
        return FAIL(error, "the policy has no walker for a controller to steer; %s", REMEDY);
    for (const PolicyPart *part = policy->parts; part < policy->parts + policy->part_count;
         part++) {
        const char *name = bare ? part->name : unprefixed(part->name);
        if (name && !copy_part(part, name, walker, error))
            return false;
    }
    return recipe_format(&own, &walker->recipe, error);
}

bool walker_add_keys(const Policy *walker, Recipe *recipe, Error *error) {
    Recipe own;
    if (!recipe_parse(walker->recipe, "the walker's recipe", &own, error))
        return false;
    for (const RecipeEntry *entry = own.entries; entry < own.entries + own.count; entry++) {
        char key[sizeof PREFIX + KEY_CAPACITY], assignment[sizeof key + VALUE_CAPACITY];
        snprintf(key, sizeof key, "%s%.*s", PREFIX, KEY_CAPACITY, entry->key);
        snprintf(assignment, sizeof assignment, "%s=%s", key, entry->value);
        const RecipeEntry *stated = recipe_find(recipe, key);
        if (stated && strcmp(stated->value, entry->value) != 0) {
            error_set(error,
                      "the walker is frozen, with %s = %s; to change that, train another and "
                      "give it to --from",
                      entry->key, entry->value);
            return recipe_fail_at(recipe, stated, error);
        }
        if (!stated && !recipe_set(recipe, assignment, error))
            return false;
        recipe_find(recipe, key)->read = true;
    }
    return true;
}

bool walker_add_parts(const Policy *walker, Policy *policy, Error *error) {
    for (const PolicyPart *part = walker->parts; part < walker->parts + walker->part_count;
         part++) {
        char name[sizeof PREFIX + PART_NAME_CAPACITY];
        snprintf(name, sizeof name, "%s%s", PREFIX, part->name);
        if (!copy_part(part, name, policy, error))
            return false;
    }
    return true;
}

bool walker_create_model(const Policy *walker, int threads, Model **model, Error *error) {
    Recipe recipe;
    if (!recipe_parse(walker->recipe, "the walker's recipe", &recipe, error) ||
        !steering_model_create(walker, &recipe, threads, model, error))
        return false;
    for (size_t i = 0; i < CONTROLLER_ACTIONS; i++) {
        Trait trait = CONTROLLED_TRAITS[i];
        if ((*model)->traits[trait].least < (*model)->traits[trait].most)
            continue;
        (*model)->destroy(*model);
        *model = NULL;
        return FAIL(error, "the walker was not trained to heed %s; %s", TRAIT_KINDS[trait].name,
                    REMEDY);
    }
    return true;
}
