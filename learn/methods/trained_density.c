#include "learn/methods/trained_density.h"

#include "core/memory.h"
#include "learn/recipe.h"

#include <math.h>
#include <string.h>

// Kinds are told by a key of their recipe. A scene's figure is the `crowding` that
// `footfall simulate SCENE --agents N --seconds 25` gives with the shipped policy.
static const struct {
    const char *key, *value;
    double density;
} KINDS[] = {
    {"method", "natural", 1.2},     // uc1
    {"method", "cedrl", 1.2},       // uc1
    {"method", "ccp-density", 1.0}, // uc3
    {"method", "humanoid", 0.6},    // bottleneck-small, 8
    {"reward", "perception", 2.4},  // corridor, 50
    {"reward", "lee", 3.3},         // corridor, 50
    {"reward", "hop", 2.3},         // bottleneck, 100
    {"reward", "ccp", 1.6},         // bottleneck, 40
};

double trained_density(const Policy *policy) {
    Recipe recipe;
    Error ignored; // a policy whose recipe cannot be read does not run at all
    if (!recipe_parse(policy->recipe, "the policy's recipe", &recipe, &ignored))
        return INFINITY;
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        const RecipeEntry *entry = recipe_find(&recipe, KINDS[i].key);
        if (entry && strcmp(entry->value, KINDS[i].value) == 0)
            return KINDS[i].density;
    }
    return INFINITY;
}
