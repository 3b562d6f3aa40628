// Files built into the program: migrations, manifests, recipes, policies, page assets.
#pragma once

#include "core/error.h"

#include <stddef.h>

typedef struct {
    const char *path;  // as in the source tree, such as "learn/methods/cedrl/cedrl.ini"
    const char *bytes; // [size], then a NUL, so that text can be used as it is
    size_t size;
} Resource;

// NULL if there is none.
PRINTF_LIKE(1, 2) const Resource *resource_find(const char *path_format, ...);

// Walks the resources whose path starts with `prefix`, in sorted order. Start with NULL.
const Resource *resource_next(const char *prefix, const Resource *previous);

// Written by tools/embed.sh; ends with a NULL path.
extern const Resource RESOURCES[];
