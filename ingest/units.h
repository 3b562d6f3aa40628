// The units of length and time that files and flags may name.
#pragma once

#include "ingest/text/span.h"

typedef struct {
    const char *name;
    double per_base;       // how many make a metre or a second; 0 for pixels
    const char *spellings; // divided by spaces
} Unit;

// NULL if the word, in any letter case, is no such unit.
const Unit *length_unit(Span word);
const Unit *time_unit(Span word);

static inline bool unit_is_pixels(const Unit *unit) {
    return unit && unit->per_base == 0;
}
