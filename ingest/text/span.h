// Borrowed text that need not end in a NUL.
#pragma once

#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *at;
    size_t size;
} Span;

static inline Span span_of(const char *text) {
    return (Span){text, strlen(text)};
}
static inline Span span_after(Span span, size_t skipped) {
    return (Span){span.at + skipped, span.size - skipped};
}
static inline bool span_equals(Span a, Span b) {
    return a.size == b.size && memcmp(a.at, b.at, a.size) == 0;
}
static inline bool span_starts_with(Span span, const char *prefix) {
    return span.size >= strlen(prefix) && memcmp(span.at, prefix, strlen(prefix)) == 0;
}
static inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

// Without spaces, no-break and zero-width spaces and byte-order marks at either end.
Span span_trimmed(Span span);

Span span_final_digits(Span span);

// The place of `word` in a list of words divided by `separator`, in any letter case; -1 if absent.
int span_rank(Span word, const char *list, char separator);
static inline bool span_among(Span word, const char *list) {
    return span_rank(word, list, ' ') >= 0;
}

// The start of the text, without control characters, for a message.
typedef struct {
    char text[64];
} Excerpt;
Excerpt span_excerpt(Span span);
