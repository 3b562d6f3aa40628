// A recipe: the `key = value` lines that state a method and its settings. Sections in a file are
// only headings. Each part of a method reads its own keys, and a key that none reads is an error.
#pragma once

#include "core/error.h"

#include <stddef.h>

enum { MAX_RECIPE_KEYS = 128, KEY_CAPACITY = 40, VALUE_CAPACITY = 150, MAX_LIST_LENGTH = 8 };

typedef struct {
    char key[KEY_CAPACITY], value[VALUE_CAPACITY];
    int line; // 0 for a value from --set
    bool read;
} RecipeEntry;

// A plain value: copy it freely.
typedef struct {
    char source[256]; // for messages
    RecipeEntry entries[MAX_RECIPE_KEYS];
    size_t count;
} Recipe;

// Takes the name of a shipped recipe, or else the path of a file.
bool recipe_load(const char *name, Recipe *recipe, Error *error);
bool recipe_parse(const char *text, const char *source, Recipe *recipe, Error *error);
// Applies one "key=value".
bool recipe_set(Recipe *recipe, const char *assignment, Error *error);
void recipe_remove(Recipe *recipe, const char *key);
// NULL if the key is absent.
RecipeEntry *recipe_find(Recipe *recipe, const char *key);

// Every key in alphabetical order, as owned text that recipe_parse accepts.
bool recipe_format(const Recipe *recipe, char **text, Error *error);

// Written like "256, 256".
typedef struct {
    size_t items[MAX_LIST_LENGTH];
    size_t count;
} SizeList;

// Exactly one target is set.
typedef struct {
    const char *key;
    const char *fallback; // the value if the key is absent; NULL makes the key required

    double *number;
    size_t *size;
    SizeList *sizes;
    bool *flag;        // yes or no
    int *choice;       // receives an index into `choices`
    const char **text; // points into the recipe

    double least, most;         // for numbers and sizes, inclusive
    const char *const *choices; // ends with NULL
} Setting;

// `settings` ends with a zero entry. Fallbacks are added to the recipe, so that a stored recipe
// keeps its meaning when a default changes.
bool recipe_read(Recipe *recipe, const Setting *settings, Error *error);
// Refuses a key that nothing has read.
bool recipe_check_all_read(const Recipe *recipe, Error *error);
// Puts the entry's place, a line or a --set, before the error's message, and returns false.
bool recipe_fail_at(const Recipe *recipe, const RecipeEntry *entry, Error *error);
