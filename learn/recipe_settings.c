// Reading a recipe's values as the types and ranges that a table of settings asks for.
#include "core/text.h"
#include "learn/recipe.h"

#include <stdio.h>
#include <string.h>

bool recipe_fail_at(const Recipe *recipe, const RecipeEntry *entry, Error *error) {
    if (entry->line)
        return FAIL_AT(error, "%s:%d", recipe->source, entry->line);
    return FAIL_AT(error, "--set %s=%s", entry->key, entry->value);
}

static bool to_size(const Setting *setting, const char *text, size_t *size) {
    int64_t value = 0;
    if (!text_to_integer(text, &value) || value < 0 || (double)value < setting->least ||
        (double)value > setting->most)
        return false;
    *size = (size_t)value;
    return true;
}

static bool to_sizes(const Setting *setting, const char *text, SizeList *list) {
    char words[VALUE_CAPACITY], *rest = NULL;
    snprintf(words, sizeof words, "%s", text);
    list->count = 0;
    for (char *word = strtok_r(words, ", \t", &rest); word; word = strtok_r(NULL, ", \t", &rest))
        if (list->count == MAX_LIST_LENGTH || !to_size(setting, word, &list->items[list->count++]))
            return false;
    return true;
}

static bool to_choice(const char *key, const char *const *choices, const char *text, int *choice,
                      Error *error) {
    char listed[ERROR_CAPACITY / 2] = "";
    size_t used = 0;
    for (int i = 0; choices[i] && used < sizeof listed; i++) {
        if (strcmp(choices[i], text) == 0) {
            *choice = i;
            return true;
        }
        used += (size_t)snprintf(listed + used, sizeof listed - used, "%s%s", i ? ", " : "",
                                 choices[i]);
    }
    return FAIL(error, "%s cannot be '%s'; choose one of: %s", key, text, listed);
}

static bool convert(const Setting *setting, const char *text, Error *error) {
    const char *expected = NULL;
    if (setting->text) {
        *setting->text = text;
    } else if (setting->choice) {
        return to_choice(setting->key, setting->choices, text, setting->choice, error);
    } else if (setting->flag) {
        int answer = 0;
        if (!to_choice(setting->key, (const char *const[]){"no", "yes", NULL}, text, &answer,
                       error))
            return false;
        *setting->flag = answer;
    } else if (setting->size) {
        expected = to_size(setting, text, setting->size) ? NULL : "a whole number";
    } else if (setting->sizes) {
        expected = to_sizes(setting, text, setting->sizes) ? NULL : "up to 8 whole numbers";
    } else if (!text_to_number(text, setting->number) || *setting->number < setting->least ||
               *setting->number > setting->most) {
        expected = "a number";
    }
    return !expected || FAIL(error, "%s cannot be '%s'; give %s from %.10g to %.10g", setting->key,
                             text, expected, setting->least, setting->most);
}

// The key most like `key`, among those that have been read or among those that have not.
static const char *nearest_key(const Recipe *recipe, const char *key, bool read) {
    const char *keys[MAX_RECIPE_KEYS];
    size_t count = 0;
    for (size_t i = 0; i < recipe->count; i++)
        if (recipe->entries[i].read == read)
            keys[count++] = recipe->entries[i].key;
    return count ? text_nearest(key, keys, count) : NULL;
}

static bool add_fallback(Recipe *recipe, const Setting *setting, Error *error) {
    if (setting->fallback) {
        char assignment[KEY_CAPACITY + VALUE_CAPACITY];
        snprintf(assignment, sizeof assignment, "%s=%s", setting->key, setting->fallback);
        return recipe_set(recipe, assignment, error);
    }
    const char *similar = nearest_key(recipe, setting->key, false);
    if (!similar)
        return FAIL(error, "%s: the key '%s' is missing; add it", recipe->source, setting->key);
    error_set(error, "the key '%s' is missing; is '%s' meant to be it?", setting->key, similar);
    return recipe_fail_at(recipe, recipe_find(recipe, similar), error);
}

bool recipe_read(Recipe *recipe, const Setting *settings, Error *error) {
    for (const Setting *setting = settings; setting->key; setting++) {
        if (!recipe_find(recipe, setting->key) && !add_fallback(recipe, setting, error))
            return false;
        RecipeEntry *entry = recipe_find(recipe, setting->key);
        entry->read = true;
        if (!convert(setting, entry->value, error))
            return recipe_fail_at(recipe, entry, error);
    }
    return true;
}

bool recipe_check_all_read(const Recipe *recipe, Error *error) {
    for (size_t i = 0; i < recipe->count; i++) {
        const RecipeEntry *entry = &recipe->entries[i];
        if (entry->read)
            continue;
        const char *nearest = nearest_key(recipe, entry->key, true);
        if (nearest)
            error_set(error, "unknown key '%s'; did you mean '%s'?", entry->key, nearest);
        else
            error_set(error,
                      "unknown key '%s'; docs/train.md and the shipped recipes list the keys",
                      entry->key);
        return recipe_fail_at(recipe, entry, error);
    }
    return true;
}
