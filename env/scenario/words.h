// Reads a value from left to right. Each function skips space, and moves past what it finds.
#pragma once

#include "core/text.h"

#include <math.h>
#include <string.h>

static inline bool take_word(const char **text, const char *word) {
    *text += strspn(*text, " \t");
    bool found = strncmp(*text, word, strlen(word)) == 0;
    *text += found ? strlen(word) : 0;
    return found;
}

static inline bool take_number(const char **text, double *number) {
    *text += strspn(*text, " \t");
    return text_take_number(text, number) && isfinite(*number);
}
