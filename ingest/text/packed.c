#include "ingest/text/packed.h"

#include "ingest/text/number.h"

#include <ctype.h>

static bool is_one_of(char letter, const char *letters) {
    return letter != '\0' && strchr(letters, letter);
}

// Where blanks divide the numbers and none has a point, a comma between digits is a decimal mark.
static bool has_decimal_commas(Span cell) {
    return memchr(cell.at, ' ', cell.size) && !memchr(cell.at, '.', cell.size) &&
           !memmem(cell.at, cell.size, ", ", strlen(", "));
}

bool packed_numbers(Span cell, double *values, size_t count) {
    const char *dividers = has_decimal_commas(cell) ? " ;:=()[]{}'\"" : " ;:=()[]{}'\",";
    size_t found = 0;
    while (found < count && cell.size > 0) {
        Span word = {cell.at, 0};
        while (word.size < cell.size && !is_one_of(cell.at[word.size], dividers))
            word.size++;
        cell = span_after(cell, word.size + (word.size < cell.size));
        if (word.size == 0)
            continue;
        if (number_parse(word, DECIMAL_UNKNOWN, &values[found]))
            found++;
        else if (!isalpha((unsigned char)word.at[0]) || cell_is_missing(word))
            return false;
    }
    return found == count;
}

Span unwrapped(Span cell) {
    if (cell.size == 0 || !is_one_of(cell.at[cell.size - 1], ")]"))
        return cell;
    Span inner = cell;
    if (span_starts_with(cell, "tensor(") || span_starts_with(cell, "np.") ||
        span_starts_with(cell, "array("))
        while (inner.size > 0 && inner.at[0] != '(')
            inner = span_after(inner, 1);
    else if (cell.at[0] != '[')
        return cell;
    while (inner.size > 0 && is_one_of(inner.at[0], "(["))
        inner = span_after(inner, 1);
    size_t size = 0;
    while (size < inner.size && !is_one_of(inner.at[size], ",)]"))
        size++;
    // After a comma may come how the number is stored, but no second number.
    Span rest = span_trimmed(span_after(inner, size + (size < inner.size)));
    bool alone = rest.size == 0 || rest.at[0] == ')' || rest.at[0] == ']' || rest.at[0] == 'd';
    return alone ? span_trimmed((Span){inner.at, size}) : cell;
}

bool cell_is_missing(Span cell) {
    return cell.size == 0 ||
           (!is_digit(cell.at[0]) && span_among(cell, "nan -nan none null na n/a #n/a <na>"));
}
