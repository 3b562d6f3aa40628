#include "ingest/text/span.h"

#include "core/memory.h"

#include <ctype.h>

// How many bytes of blank stand at one end. 0x1a is the end-of-file mark of DOS.
static size_t blank_size(Span span, bool at_end) {
    static const char *const WIDE[] = {"\u00a0", "\u200b", "\u202f", "\u3000", "\ufeff"};
    if (span.size == 0)
        return 0;
    unsigned char edge = (unsigned char)span.at[at_end ? span.size - 1 : 0];
    if (isascii(edge))
        return edge == ' ' || edge == '\t' || edge == '\f' || edge == 0x1a;
    for (size_t i = 0; i < COUNT_OF(WIDE); i++) {
        size_t size = strlen(WIDE[i]);
        if (size <= span.size &&
            span_starts_with(span_after(span, at_end ? span.size - size : 0), WIDE[i]))
            return size;
    }
    return 0;
}

Span span_trimmed(Span span) {
    for (size_t size; (size = blank_size(span, false)) > 0;)
        span = span_after(span, size);
    for (size_t size; (size = blank_size(span, true)) > 0;)
        span.size -= size;
    return span;
}

Span span_final_digits(Span span) {
    size_t start = span.size;
    while (start > 0 && is_digit(span.at[start - 1]))
        start--;
    return span_after(span, start);
}

int span_rank(Span word, const char *list, char separator) {
    for (int rank = 0; *list; rank++) {
        const char *end = strchrnul(list, separator);
        if ((size_t)(end - list) == word.size && strncasecmp(list, word.at, word.size) == 0)
            return rank;
        list = end + (*end != '\0');
    }
    return -1;
}

Excerpt span_excerpt(Span span) {
    Excerpt excerpt = {0};
    size_t size = span.size;
    if (size >= sizeof excerpt.text) {
        size = sizeof excerpt.text - sizeof "...";
        while (size > 0 && (span.at[size] & 0xc0) == 0x80) // not within a UTF-8 character
            size--;
        memcpy(excerpt.text + size, "...", sizeof "...");
    }
    for (size_t i = 0; i < size; i++)
        excerpt.text[i] = iscntrl((unsigned char)span.at[i]) ? ' ' : span.at[i];
    return excerpt;
}
