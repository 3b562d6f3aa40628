// The recipes and policies that lie in the folders of learn/methods/, built into the program.
#pragma once

#include "core/resource.h"

#include <stddef.h>

typedef enum { SHIPPED_RECIPE, SHIPPED_POLICY } ShippedKind;

typedef struct {
    char text[64];
} ShippedName;

// NULL if there is none of that name.
const Resource *shipped_find(ShippedKind kind, const char *name);

// Goes through them in order of name, from a `previous` of NULL. Returns NULL after the last.
const Resource *shipped_next(ShippedKind kind, const Resource *previous);

// The file's name without folder or extension, which is what users call it.
ShippedName shipped_name(const Resource *file);

// Joined by ", ", and cut short at `capacity`.
void shipped_names(ShippedKind kind, char *names, size_t capacity);
