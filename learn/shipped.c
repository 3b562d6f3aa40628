#include "learn/shipped.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static const Resource *next_by_path(ShippedKind kind, const Resource *file) {
    const char *extension = kind == SHIPPED_RECIPE ? ".ini" : ".policy";
    do
        file = resource_next("learn/methods/", file);
    while (file && strcmp(strrchr(file->path, '.'), extension) != 0);
    return file;
}

ShippedName shipped_name(const Resource *file) {
    ShippedName name;
    const char *base = strrchr(file->path, '/') + 1;
    snprintf(name.text, sizeof name.text, "%.*s", (int)(strrchr(base, '.') - base), base);
    return name;
}

const Resource *shipped_find(ShippedKind kind, const char *name) {
    for (const Resource *file = NULL; (file = next_by_path(kind, file));)
        if (strcmp(shipped_name(file).text, name) == 0)
            return file;
    return NULL;
}

static bool precedes(const Resource *a, const Resource *b) {
    return strcmp(shipped_name(a).text, shipped_name(b).text) < 0;
}

const Resource *shipped_next(ShippedKind kind, const Resource *previous) {
    const Resource *next = NULL;
    for (const Resource *file = NULL; (file = next_by_path(kind, file));)
        if ((!previous || precedes(previous, file)) && (!next || precedes(file, next)))
            next = file;
    return next;
}

void shipped_names(ShippedKind kind, char *names, size_t capacity) {
    names[0] = '\0';
    for (const Resource *file = NULL; (file = shipped_next(kind, file));) {
        size_t used = strlen(names);
        snprintf(names + used, capacity - used, "%s%s", used ? ", " : "", shipped_name(file).text);
    }
}
