#include "ingest/text/number.h"

#include "core/memory.h"

#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { LONGEST_NUMBER = 128, DIGITS_IN_64_BITS = 19 };

// Every power of ten that a double holds exactly.
static const double POWERS_OF_TEN[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// digits x 10^exponent, where one operation on exact operands rounds it correctly.
static bool scale_exactly(uint64_t digits, int exponent, double *value) {
    if ((size_t)abs(exponent) >= COUNT_OF(POWERS_OF_TEN))
        return false;
    double power = POWERS_OF_TEN[abs(exponent)];
    if (digits <= (uint64_t)1 << DBL_MANT_DIG) {
        *value = exponent < 0 ? (double)digits / power : (double)digits * power;
        return true;
    }
    long double wide = exponent < 0 ? (long double)digits / power : (long double)digits * power;
    *value = (double)wide;
    // Rounding twice goes wrong only from exactly midway between two doubles.
    long double mirrored = 2 * wide - *value;
    return LDBL_MANT_DIG >= 64 && (mirrored == *value || (double)mirrored != mirrored);
}

static bool parse_with_library(Span text, double *value) {
    char copy[LONGEST_NUMBER];
    if (text.size >= sizeof copy)
        return false;
    for (size_t i = 0; i < text.size; i++)
        copy[i] = text.at[i] == ',' ? '.' : text.at[i];
    copy[text.size] = '\0';
    *value = strtod(copy, NULL);
    return isfinite(*value);
}

static const char *take_digits(const char *at, const char *end, uint64_t *digits) {
    uint64_t sum = *digits;
    for (; at < end && is_digit(*at); at++)
        sum = sum * 10 + (uint64_t)(*at - '0');
    *digits = sum;
    return at;
}

static const char *take_sign(const char *at, const char *end, bool *negative) {
    *negative = at < end && *at == '-';
    return at + (*negative || (at < end && *at == '+'));
}

static bool is_mark(char letter, DecimalMark mark) {
    return letter == '.' ? mark != DECIMAL_COMMA : letter == ',' && mark != DECIMAL_POINT;
}

static bool parse_plain(Span text, DecimalMark mark, double *value) {
    const char *end = text.at + text.size;
    bool negative = false, shrinks = false;
    uint64_t digits = 0, power = 0;
    const char *start = take_sign(text.at, end, &negative), *at = take_digits(start, end, &digits);
    ptrdiff_t whole = at - start, decimals = 0;
    if (at < end && is_mark(*at, mark)) {
        start = at + 1;
        at = take_digits(start, end, &digits);
        decimals = at - start;
    }
    if (at < end && (*at == 'e' || *at == 'E')) {
        start = take_sign(at + 1, end, &shrinks);
        at = take_digits(start, end, &power);
        if (at == start || at - start > 4)
            return false;
    }
    if (at != end || whole + decimals == 0)
        return false;
    if (whole + decimals > DIGITS_IN_64_BITS ||
        !scale_exactly(digits, (shrinks ? -(int)power : (int)power) - (int)decimals, value))
        return parse_with_library(text, value);
    *value = negative ? -*value : *value;
    return true;
}

static size_t grouping_size(Span text, DecimalMark mark) {
    static const char *const SEPARATORS[] = {" ", "'", "\u00a0", "\u202f", "\u2009", "\u2019"};
    if (mark != DECIMAL_UNKNOWN && span_starts_with(text, mark == DECIMAL_POINT ? "," : "."))
        return 1;
    for (size_t i = 0; i < COUNT_OF(SEPARATORS); i++)
        if (span_starts_with(text, SEPARATORS[i]))
            return strlen(SEPARATORS[i]);
    return 0;
}

// With a typographic minus, or thousands in groups of exactly three.
static bool parse_typeset(Span text, DecimalMark mark, double *value) {
    char plain[LONGEST_NUMBER];
    if (text.size == 0 || text.size > sizeof plain)
        return false;
    size_t size = 0;
    if (text.at[0] == '-' || span_starts_with(text, "\u2212") || span_starts_with(text, "\u2013")) {
        plain[size++] = '-';
        text = span_after(text, text.at[0] == '-' ? 1 : strlen("\u2212"));
    }
    for (bool first = true;; first = false) {
        size_t digits = 0;
        while (digits < text.size && is_digit(text.at[digits]))
            plain[size++] = text.at[digits++];
        size_t separator = grouping_size(span_after(text, digits), mark);
        if (first ? separator && (digits == 0 || digits > 3 || text.at[0] == '0') : digits != 3)
            return false;
        text = span_after(text, digits + separator);
        if (!separator)
            break;
    }
    memcpy(plain + size, text.at, text.size);
    return parse_plain((Span){plain, size + text.size}, mark, value);
}

bool number_parse(Span text, DecimalMark mark, double *value) {
    return parse_plain(text, mark, value) || parse_typeset(text, mark, value);
}

NumberText number_text(double value) {
    NumberText number;
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        double back = 0;
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (parse_plain(span_of(number.text), DECIMAL_POINT, &back) && back == value)
            break;
    }
    return number;
}
