#include "learn/recipe.h"

#include "core/file.h"
#include "core/resource.h"
#include "core/text.h"
#include "learn/shipped.h"

#include <ctype.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LARGEST_RECIPE = 1 << 16 };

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

typedef struct {
    Recipe *recipe;
    int line; // 0 for an assignment from the command line
    bool stored, refused;
    Error *error;
} Parser;

static int on_entry(void *user, const char *section, const char *key, const char *value) {
    (void)section;
    Parser *parser = user;
    parser->stored = put(parser->recipe, key, value, parser->line, parser->error);
    parser->refused = !parser->stored;
    return parser->stored;
}

// inih gets one line at a time, since it tells its handler no line numbers, splits long lines and
// takes an indented line for more of the value above.
static bool parse_line(Parser *parser, const char *text, size_t length) {
    char line[INI_MAX_LINE - 2];
    size_t indent = strspn(text, " \t");
    if (text[indent] == '#' || text[indent] == ';')
        return true;
    if (length >= sizeof line)
        return FAIL(parser->error, "the line is too long; keep it under %zu characters",
                    sizeof line);
    snprintf(line, sizeof line, "%.*s", (int)length, text);
    // inih ends a value at " ;" but not at " #", which scenario files allow.
    for (char *mark = line; (mark = strchr(mark, '#')); mark++)
        if (mark > line && isblank((unsigned char)mark[-1]))
            *mark = ';';
    if (ini_parse_string(line, on_entry, parser) == 0)
        return true;
    return !parser->refused && FAIL(parser->error, "expected key = value");
}

bool recipe_parse(const char *text, const char *source, Recipe *recipe, Error *error) {
    *recipe = (Recipe){0};
    snprintf(recipe->source, sizeof recipe->source, "%s", source);
    for (int line = 1; *text; line++) {
        size_t length = strcspn(text, "\r\n");
        if (!parse_line(&(Parser){.recipe = recipe, .line = line, .error = error}, text, length))
            return FAIL_AT(error, "%s:%d", source, line);
        text += length + (text[length] == '\r');
        text += *text == '\n';
    }
    return true;
}

bool recipe_set(Recipe *recipe, const char *assignment, Error *error) {
    Parser parser = {.recipe = recipe, .error = error};
    bool ok = strchr(assignment, '\n') || parse_line(&parser, assignment, strlen(assignment));
    if (ok && !parser.stored)
        ok = FAIL(error, "expected key = value");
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
    if (access(name, F_OK) != 0)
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
