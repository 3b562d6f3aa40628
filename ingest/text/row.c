#include "ingest/text/row.h"

#include <csv.h>

static bool too_many_columns(const Row *row, Lines *lines) {
    error_set(lines->error,
              "the row has more than the limit of %d columns; a table needs one sample per row",
              MAX_COLUMNS);
    return lines_fail(lines, row->line);
}

typedef struct {
    Row *row;
    size_t used; // of row->text
    bool complete, overflowed;
} QuotedRow;

static void on_cell(void *cell, size_t size, void *user) {
    QuotedRow *quoted = user;
    Row *row = quoted->row;
    quoted->overflowed = quoted->overflowed || row->count == MAX_COLUMNS;
    if (quoted->overflowed)
        return;
    if (size > 0)
        memcpy(row->text + quoted->used, cell, size);
    row->cells[row->count++] = (Span){row->text + quoted->used, size};
    quoted->used += size;
}

static void on_row_end(int terminator, void *user) {
    (void)terminator;
    ((QuotedRow *)user)->complete = true;
}

static bool split_quoted(Row *row, Span line, char delimiter, Lines *lines) {
    struct csv_parser parser;
    csv_init(&parser, 0);
    csv_set_delim(&parser, (unsigned char)delimiter);
    QuotedRow quoted = {.row = row};
    row->count = 0;
    for (size_t size = line.size; size <= MAX_LINE_BYTES; size += line.size + 1) {
        csv_parse(&parser, line.at, line.size, on_cell, on_row_end, &quoted);
        csv_parse(&parser, "\n", 1, on_cell, on_row_end, &quoted);
        if (quoted.complete || !lines_next(lines, &line))
            break;
    }
    csv_free(&parser);
    if (lines->failed)
        return false;
    if (!quoted.complete) {
        error_set(lines->error, "column %zu opens a quote that is not closed; close or remove it",
                  row->count + 1);
        return lines_fail(lines, row->line);
    }
    return !quoted.overflowed || too_many_columns(row, lines);
}

static bool is_blank(char letter) {
    return letter == ' ' || letter == '\t';
}

// libcsv knows no runs of delimiters. Quotes hold a cell together, and # starts a comment.
static bool split_at_blanks(Row *row, Span line, Lines *lines) {
    for (const char *at = line.at, *end = at + line.size; at < end && *at != '#';) {
        if (is_blank(*at)) {
            at++;
            continue;
        }
        if (row->count == MAX_COLUMNS)
            return too_many_columns(row, lines);
        const char *quote = *at == '"' ? memchr(at + 1, '"', (size_t)(end - at - 1)) : NULL;
        const char *start = at;
        for (at = quote ? quote : at; at < end && !is_blank(*at);)
            at++;
        bool quoted = quote && at[-1] == '"';
        row->cells[row->count++] = (Span){start + quoted, (size_t)(at - start) - 2 * quoted};
    }
    return true;
}

bool row_split(Row *row, Span line, char delimiter, Lines *lines) {
    row->line = lines->number;
    row->count = 0;
    if (delimiter == BLANKS)
        return split_at_blanks(row, line, lines);
    if (memchr(line.at, '"', line.size))
        return split_quoted(row, line, delimiter, lines);
    // Without quotes there is nothing for libcsv to decide, and no need for its copying.
    for (const char *at = line.at, *end = at + line.size; row->count < MAX_COLUMNS;) {
        const char *next = memchr(at, delimiter, (size_t)(end - at));
        row->cells[row->count++] = (Span){at, (size_t)((next ? next : end) - at)};
        if (!next)
            return true;
        at = next + 1;
    }
    return too_many_columns(row, lines);
}

void row_keep(Row *row) {
    size_t used = 0;
    for (Span *cell = row->cells; cell < row->cells + row->count; cell++) {
        // Decoding may have made a line longer than the limit that it was held to.
        size_t size = cell->size < MAX_LINE_BYTES - used ? cell->size : MAX_LINE_BYTES - used;
        *cell = (Span){memmove(row->text + used, cell->at, size), size};
        used += size;
    }
}

bool row_is_empty(const Row *row) {
    for (size_t i = 0; i < row->count; i++) {
        Span cell = row_cell(row, i);
        for (size_t k = 0; k < cell.size; k++)
            if (cell.at[k] != '-' && cell.at[k] != '=')
                return false;
    }
    return true;
}

Span row_cell(const Row *row, size_t column) {
    if (column >= row->count)
        return span_of("");
    Span cell = row->cells[column];
    bool bare =
        cell.size > 0 && (signed char)cell.at[0] > ' ' && (signed char)cell.at[cell.size - 1] > ' ';
    return bare ? cell : span_trimmed(cell);
}

size_t row_filled_width(const Row *row) {
    size_t count = row->count;
    while (count > 0 && row_cell(row, count - 1).size == 0)
        count--;
    return count;
}
