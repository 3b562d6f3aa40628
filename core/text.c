#include "core/text.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_COMPARED = 64 };
static const double LARGEST_EXACT_INTEGER = 9007199254740992.0;

bool text_copy(char **target, const char *source, Error *error) {
    if (source)
        return text_format(target, error, "%s", source);
    free(*target);
    *target = NULL;
    return true;
}

bool text_format(char **target, Error *error, const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        return FAIL(error, "out of memory copying text");
    free(*target);
    *target = text;
    return true;
}

bool text_to_number(const char *text, double *value) {
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value);
}

bool text_to_integer(const char *text, int64_t *value) {
    double number = 0;
    if (!text_to_number(text, &number) || number != floor(number) ||
        fabs(number) >= LARGEST_EXACT_INTEGER)
        return false;
    *value = (int64_t)number;
    return true;
}

static size_t edit_distance(const char *a, const char *b) {
    size_t a_length = strnlen(a, LONGEST_COMPARED);
    size_t b_length = strnlen(b, LONGEST_COMPARED);
    size_t row[LONGEST_COMPARED + 1];
    for (size_t j = 0; j <= LONGEST_COMPARED; j++)
        row[j] = j;
    for (size_t i = 0; i < a_length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < b_length; j++) {
            bool differ = tolower((unsigned char)a[i]) != tolower((unsigned char)b[j]);
            size_t replaced = diagonal + differ;
            size_t shifted = 1 + (row[j] < row[j + 1] ? row[j] : row[j + 1]);
            diagonal = row[j + 1];
            row[j + 1] = replaced < shifted ? replaced : shifted;
        }
    }
    return row[b_length];
}

const char *text_nearest(const char *typed, const char *const *candidates, size_t count) {
    const char *nearest = NULL;
    size_t too_far = 2 + strlen(typed) / 4;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(typed, candidates[i]);
        if (distance < too_far) {
            too_far = distance;
            nearest = candidates[i];
        }
    }
    return nearest;
}

Suggestion text_suggest(const char *typed, const char *names) {
    char nearest[LONGEST_COMPARED + 1] = "", name[LONGEST_COMPARED + 1];
    while (*names) {
        const char *comma = strstr(names, ", ");
        size_t length = comma ? (size_t)(comma - names) : strlen(names);
        snprintf(name, sizeof name, "%.*s", (int)length, names);
        if (text_nearest(typed, (const char *[]){nearest, name}, 2) == name)
            memcpy(nearest, name, sizeof name);
        names += comma ? length + 2 : length;
    }
    Suggestion suggestion = {""};
    if (nearest[0])
        snprintf(suggestion.text, sizeof suggestion.text, " (did you mean '%s'?)", nearest);
    return suggestion;
}
