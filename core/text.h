// Small operations on NUL-terminated text.
#pragma once

#include "core/error.h"

#include <stddef.h>
#include <stdint.h>

// Replaces *target, which is NULL or owned, with an owned copy. A NULL source gives NULL.
bool text_copy(char **target, const char *source, Error *error);
PRINTF_LIKE(3, 4) bool text_format(char **target, Error *error, const char *format, ...);

// Of ASCII letters only, whatever the locale.
static inline char text_lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? (char)(letter - 'A' + 'a') : letter;
}

// Reads a number with a decimal point, whatever the locale, and moves past it. It may overflow to
// infinity. False if the text does not start with one.
bool text_take_number(const char **text, double *value);
// True only if the whole text is one finite number.
bool text_to_number(const char *text, double *value);
// As above for whole numbers up to 2^53, which may be written like 2e6.
bool text_to_integer(const char *text, int64_t *value);

// The candidate that `typed` most plausibly misspells, or NULL if none is close.
const char *text_nearest(const char *typed, const char *const *candidates, size_t count);

typedef struct {
    char text[128]; // " (did you mean 'NAME'?)", or empty
} Suggestion;

// The same for an error message, from names joined by ", ".
Suggestion text_suggest(const char *typed, const char *names);
