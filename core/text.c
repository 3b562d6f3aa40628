#include "core/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_COMPARED = 64 };
enum { MOST_DIGITS = 64, EXPONENT_ROOM = 24, LARGEST_EXPONENT = 100000 };
static const double LARGEST_EXACT_INTEGER = 9007199254740992.0;

bool text_copy(char **target, const char *source, Error *error) {
    if (source)
        return text_format(target, error, "%s", source);
    free(*target);
    *target = NULL;
    return true;
}

bool text_format(char **target, Error *error, const char *format, ...) {
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, arguments);
    char *text = length < 0 ? NULL : malloc((size_t)length + 1);
    if (text)
        vsnprintf(text, (size_t)length + 1, format, again);
    va_end(again);
    va_end(arguments);
    if (!text)
        return FAIL(error, "out of memory copying text");
    free(*target);
    *target = text;
    return true;
}

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

// 0, and nothing taken, if there is none.
static long take_exponent(const char **text) {
    const char *at = *text;
    if (text_lower(*at) != 'e' || !is_digit(at[1 + (at[1] == '-' || at[1] == '+')]))
        return 0;
    bool negative = at[1] == '-';
    long exponent = 0;
    for (at += 1 + !is_digit(at[1]); is_digit(*at); at++)
        exponent = exponent < LARGEST_EXPONENT ? 10 * exponent + (*at - '0') : exponent;
    *text = at;
    return negative ? -exponent : exponent;
}

// `digits` has room for the exponent. Without a point, strtod reads alike in every locale.
static double scaled(char *digits, size_t count, long exponent) {
    static const double POWERS[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const long exact = 15; // up to here the digits and the power are both exact doubles
    if (count > (size_t)exact || exponent > 0 || exponent < -exact) {
        snprintf(digits + count, EXPONENT_ROOM, "e%ld", exponent);
        return count ? strtod(digits, NULL) : 0;
    }
    double whole = 0;
    for (size_t i = 0; i < count; i++)
        whole = 10 * whole + (digits[i] - '0');
    return whole / POWERS[-exponent];
}

bool text_take_number(const char **text, double *value) {
    const char *at = *text + (**text == '-' || **text == '+');
    if (!is_digit(at[*at == '.']))
        return false;
    char digits[MOST_DIGITS + EXPONENT_ROOM];
    size_t count = 0;
    long exponent = 0;
    for (bool in_fraction = false; is_digit(*at) || (*at == '.' && !in_fraction); at++) {
        if (*at == '.') {
            in_fraction = true;
            continue;
        }
        exponent += (count == MOST_DIGITS) - in_fraction;
        if (count < MOST_DIGITS && (count > 0 || *at != '0'))
            digits[count++] = *at;
    }
    exponent += take_exponent(&at);
    *value = (**text == '-' ? -1 : 1) * scaled(digits, count, exponent);
    *text = at;
    return true;
}

bool text_to_number(const char *text, double *value) {
    text += strspn(text, " \t\r\n");
    *value = 0;
    if (text[0] == '0' && text_lower(text[1]) == 'x') {
        char *end = NULL;
        *value = (double)strtoull(text, &end, 16);
        return *end == '\0';
    }
    return text_take_number(&text, value) && *text == '\0' && isfinite(*value);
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
            bool differ = text_lower(a[i]) != text_lower(b[j]);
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
