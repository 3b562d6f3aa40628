#include "core/resource.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_PATH = 256 };

const Resource *resource_find(const char *path_format, ...) {
    char path[LONGEST_PATH];
    va_list arguments;
    va_start(arguments, path_format);
    vsnprintf(path, sizeof path, path_format, arguments);
    va_end(arguments);
    for (const Resource *resource = RESOURCES; resource->path; resource++)
        if (strcmp(resource->path, path) == 0)
            return resource;
    return NULL;
}

const Resource *resource_next(const char *prefix, const Resource *previous) {
    for (const Resource *next = previous ? previous + 1 : RESOURCES; next->path; next++)
        if (strncmp(next->path, prefix, strlen(prefix)) == 0)
            return next;
    return NULL;
}
