// The text of a scenario file as sections of keys and values, each with its line.
#pragma once

#include "core/error.h"

#include <stddef.h>

typedef struct {
    char *key, *value;
    int line;
} Setting;

// Headed [KIND] or [KIND NAME].
typedef struct {
    char *kind, *name; // the name may be empty
    int line;
    Setting *settings;
    size_t count, capacity;
} Section;

// Zero is empty.
typedef struct {
    Section *items;
    size_t count, capacity;
} Sections;

// On failure *line says where, and the sections so far are still the caller's to free.
bool sections_parse(const char *text, size_t size, Sections *sections, int *line, Error *error);
void sections_free(Sections *sections);

// NULL if the section does not set it.
const Setting *section_find(const Section *section, const char *key);
