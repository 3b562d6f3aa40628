#include "learn/recipe.h"

#include "core/file.h"
#include "core/resource.h"
#include "core/text.h"
#include "learn/shipped.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_RECIPE = 1 << 16, LINE_CAPACITY = 198 };

RecipeEntry *recipe_find(Recipe *recipe, const char *key) {
    for (size_t i = 0; i < recipe->count; i++)
        if (strcmp(recipe->entries[i].key, key) == 0)
            return &recipe->entries[i];
    return NULL;
}

void recipe_remove(Recipe *recipe, const char *key) {
    RecipeEntry *entry = recipe_find(recipe, key);
    if (entry)
        *entry = recipe->entries[--recipe->count];
}

static bool put(Recipe *recipe, const char *key, const char *value, int line, Error *error) {
    if (!key[0] || strlen(key) >= KEY_CAPACITY || strlen(value) >= VALUE_CAPACITY)
        return FAIL(error, "a key has 1 to %d characters and a value at most %d", KEY_CAPACITY - 1,
                    VALUE_CAPACITY - 1);
    RecipeEntry *entry = recipe_find(recipe, key);
    if (entry && line)
        return FAIL(error, "'%s' is set on line %d already; keep one of the two", key, entry->line);
    if (!entry && recipe->count == MAX_RECIPE_KEYS)
        return FAIL(error, "a recipe has at most %d keys", MAX_RECIPE_KEYS);
    if (!entry)
        entry = &recipe->entries[recipe->count++];
    *entry = (RecipeEntry){.line = line};
    snprintf(entry->key, sizeof entry->key, "%s", key);
    snprintf(entry->value, sizeof entry->value, "%s", value);
    return true;
}

static char *trimmed(char *text) {
    text += strspn(text, " \t\r");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r", text[length - 1]))
        text[--length] = '\0';
    return text;
}

// `number` is 0 for an assignment from the command line, which may not be a heading or a comment.
static bool parse_line(Recipe *recipe, const char *text, size_t length, int number, Error *error) {
    char line[LINE_CAPACITY];
    size_t indent = strspn(text, " \t");
    if (number && (text[indent] == '#' || text[indent] == ';'))
        return true;
    if (length >= sizeof line)
        return FAIL(error, "the line is too long; keep it under %zu characters", sizeof line);
    snprintf(line, sizeof line, "%.*s", (int)length, text);
    for (size_t i = 0; i < length; i++)
        if (strchr("#;", text[i]) && (i == 0 || strchr(" \t", text[i - 1])))
            line[i] = '\0';
    char *key = trimmed(line), *sign = strpbrk(key, "=:");
    if (number && (!*key || (*key == '[' && strchr(key, ']'))))
        return true;
    if (!sign || *key == '[')
        return FAIL(error, "expected key = value");
    *sign = '\0';
    return put(recipe, trimmed(key), trimmed(sign + 1), number, error);
}

bool recipe_parse(const char *text, const char *source, Recipe *recipe, Error *error) {
    *recipe = (Recipe){0};
    snprintf(recipe->source, sizeof recipe->source, "%s", source);
    text += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    for (int line = 1; *text; line++) {
        size_t length = strcspn(text, "\r\n");
        if (!parse_line(recipe, text, length, line, error))
            return FAIL_AT(error, "%s:%d", source, line);
        text += length + (text[length] == '\r');
        text += *text == '\n';
    }
    return true;
}

bool recipe_set(Recipe *recipe, const char *assignment, Error *error) {
    bool ok = strchr(assignment, '\n')
                  ? FAIL(error, "expected key = value")
                  : parse_line(recipe, assignment, strlen(assignment), 0, error);
    return ok || FAIL_AT(error, "--set %.200s", assignment);
}

static bool fail_unknown(const char *name, Error *error) {
    char names[ERROR_CAPACITY / 2];
    shipped_names(SHIPPED_RECIPE, names, sizeof names);
    return FAIL(error, "no recipe named '%s'%s; choose %s, or the path of a recipe file", name,
                text_suggest(name, names).text, names);
}

bool recipe_load(const char *name, Recipe *recipe, Error *error) {
    const Resource *shipped = shipped_find(SHIPPED_RECIPE, name);
    if (shipped)
        return recipe_parse(shipped->bytes, shipped->path, recipe, error);
    if (!file_exists(name))
        return fail_unknown(name, error);
    Bytes file = {0};
    bool ok =
        file_read(name, LARGEST_RECIPE, &file, error) &&
        (!file.data || strlen(file.data) == file.size ||
         FAIL(error,
              "%s: it holds NUL bytes, so it is damaged or not UTF-8 text; copy or save it again",
              name)) &&
        recipe_parse(file.data ? file.data : "", name, recipe, error);
    bytes_free(&file);
    return ok;
}

static int compare_keys(const void *a, const void *b) {
    return strcmp(((const RecipeEntry *)a)->key, ((const RecipeEntry *)b)->key);
}

bool recipe_format(const Recipe *recipe, char **text, Error *error) {
    Recipe sorted = *recipe;
    qsort(sorted.entries, sorted.count, sizeof *sorted.entries, compare_keys);
    char lines[MAX_RECIPE_KEYS * (KEY_CAPACITY + VALUE_CAPACITY + 4)] = "";
    size_t used = 0;
    for (size_t i = 0; i < sorted.count; i++)
        used += (size_t)snprintf(lines + used, sizeof lines - used, "%s = %s\n",
                                 sorted.entries[i].key, sorted.entries[i].value);
    return text_copy(text, lines, error);
}
