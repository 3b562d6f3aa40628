#include "ingest/table/layout.h"

#include "core/memory.h"
#include "ingest/table/columns.h"
#include "ingest/text/number.h"
#include "ingest/text/timestamp.h"

// Blanks come last, because cells that the others divide may contain them.
static const char DELIMITERS[] = {'\t', ';', '|', ',', BLANKS};

enum {
    NUMBERS_IN_DATA = 3, // a time, x and y
    ENOUGH_DATA_ROWS = 24,
    MOST_DATA_ABOVE_HEADER = 8, // a title may hold numbers too
};

// A spreadsheet quotes a comment that has a delimiter in it, and pads it with empty cells.
static bool is_quoted_comment(Span line) {
    if (!span_starts_with(line, "\"#"))
        return false;
    while (line.size > 1 && strchr(",;|", line.at[line.size - 1]))
        line.size--;
    return memchr(line.at + 1, '"', line.size - 1) == line.at + line.size - 1;
}

// A spreadsheet's, which makes a broken row and no comment.
static bool starts_with_error_cell(Span line) {
    Span word = {line.at, 0};
    while (word.size < line.size && !strchr(",;|\t", line.at[word.size]))
        word.size++;
    return span_among(word, "#DIV/0! #N/A #NAME? #NUM! #REF! #VALUE!");
}

bool layout_is_comment(const Layout *layout, Span line) {
    if (line.size > 0 && is_digit(line.at[0]))
        return false;
    line = span_trimmed(line);
    return (span_starts_with(line, "#") && !starts_with_error_cell(line)) ||
           span_starts_with(line, "%") || span_starts_with(line, "//") ||
           span_starts_with(line, "```") || is_quoted_comment(line) ||
           (layout->star_comments && span_starts_with(line, "*"));
}

bool layout_next_row(const Layout *layout, Lines *lines, Row *row) {
    for (Span line; lines_next(lines, &line);) {
        if (lines->number < layout->first.line || layout_is_comment(layout, line))
            continue;
        if (!row_split(row, line, layout->delimiter, lines))
            return false;
        if (!row_is_empty(row))
            return true;
    }
    return false;
}

static size_t count_numbers(const Row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        Span cell = row_cell(row, i);
        double value = 0;
        count += number_parse(cell, DECIMAL_POINT, &value) ||
                 number_parse(cell, DECIMAL_COMMA, &value) || timestamp_parse(cell, &value);
    }
    return count;
}

static bool is_header(const Row *row) {
    if (row->count < NUMBERS_IN_DATA || count_numbers(row) >= NUMBERS_IN_DATA)
        return false;
    Columns columns = columns_from_header(row);
    return columns_have_position(&columns) &&
           (columns_have(&columns, ROLE_TIME) || columns_have(&columns, ROLE_FRAME));
}

// What one delimiter makes of the preview. Lines are given by number, 0 for none.
typedef struct {
    char delimiter;
    size_t data_rows;
    size_t header_line; // the last row above the data with the usual headings
    size_t first_data_line;
    size_t line_above_data; // a header with other headings, if it is as wide as the data
} Survey;

static Survey survey(Lines *lines, Layout *layout, Row *row, char delimiter) {
    Survey found = {.delimiter = delimiter};
    size_t previous_line = 0, previous_width = 0, rows_below_header = 0, header_width = 0;
    layout->delimiter = delimiter;
    lines_rewind(lines);
    while (found.data_rows < ENOUGH_DATA_ROWS && layout_next_row(layout, lines, row)) {
        size_t numbers = count_numbers(row);
        // Under a header, x and y may share a cell, or be left to other rows.
        if (numbers >= (found.header_line && row->count == header_width ? 1 : NUMBERS_IN_DATA)) {
            rows_below_header += found.header_line != 0;
            if (found.data_rows++ == 0) {
                found.first_data_line = row->line;
                found.line_above_data =
                    previous_width >= row_filled_width(row) && previous_width <= row->count
                        ? previous_line
                        : 0;
            }
        } else if (!rows_below_header && found.data_rows <= MOST_DATA_ABOVE_HEADER &&
                   is_header(row)) {
            found.header_line = row->line;
            header_width = row->count;
        }
        previous_line = row->line;
        previous_width = row_filled_width(row);
    }
    return found;
}

static size_t merit(Survey found) {
    return found.data_rows + (found.header_line ? ENOUGH_DATA_ROWS / 2 : 0);
}

// Where blanks divide cells, "x [m]" or "x [in m]" has come apart.
static void rejoin_units(Row *header) {
    size_t kept = 0;
    bool open = false;
    for (size_t i = 0; i < header->count; i++) {
        Span cell = header->cells[i];
        bool joins =
            kept > 0 && (open || span_starts_with(cell, "[") || span_starts_with(cell, "("));
        open = joins && span_among(cell, "[in (in");
        if (joins)
            header->cells[kept - 1].size =
                (size_t)(cell.at - header->cells[kept - 1].at) + cell.size;
        else
            header->cells[kept++] = cell;
    }
    header->count = kept;
}

static bool split_header(Row *header, Span line, char delimiter, Lines *lines) {
    if (!row_split(header, line, delimiter, lines))
        return false;
    if (delimiter == BLANKS)
        rejoin_units(header);
    return true;
}

static void keep_header(Lines *lines, Layout *layout, size_t number) {
    Span line = {0};
    lines_rewind(lines);
    while (lines->number < number && lines_next(lines, &line))
        continue;
    if (!split_header(&layout->header, line, layout->delimiter, lines))
        layout->header.count = 0;
    row_keep(&layout->header);
}

// The last comment above the data that reads as a header, in the data's delimiter or in blanks.
static void find_commented_header(Lines *lines, Layout *layout, Row *row) {
    lines_rewind(lines);
    for (Span line; lines_next(lines, &line) && lines->number < layout->first.line;) {
        if (!layout_is_comment(layout, line) || memchr(line.at, '"', line.size))
            continue;
        while (line.size > 0 && strchr("#%/* \t", line.at[0]))
            line = span_after(line, 1);
        const char *label = memmem(line.at, line.size, ": ", 2); // as in "columns: id t x y"
        line = label ? span_after(line, (size_t)(label + 2 - line.at)) : line;
        const char delimiters[] = {layout->delimiter, ',', BLANKS};
        for (size_t i = 0; i < COUNT_OF(delimiters); i++)
            if (split_header(row, line, delimiters[i], lines) && is_header(row) &&
                row->count <= layout->first.count) {
                split_header(&layout->header, line, delimiters[i], lines);
                row_keep(&layout->header);
                layout->header_is_comment = true;
                break;
            }
    }
}

static bool is_unit_row(const Row *row) {
    for (size_t i = 0; i < row->count; i++) {
        Heading word = heading_parse(row->cells[i]);
        if (length_unit(span_of(word.name)) || time_unit(span_of(word.name)))
            return count_numbers(row) == 0;
    }
    return false;
}

static void keep_next_row(Lines *lines, const Layout *layout, Row *row) {
    if (!layout_next_row(layout, lines, row))
        row->count = 0;
    row_keep(row);
}

// `first.line` says from where on rows are taken, and ends up as the line of the first.
static void keep_first_row(Lines *lines, Layout *layout, size_t from_line) {
    layout->first.line = from_line;
    lines_rewind(lines);
    keep_next_row(lines, layout, &layout->units);
    if (layout->header.count == 0 || !is_unit_row(&layout->units)) {
        layout->units.count = 0;
        lines_rewind(lines);
    }
    keep_next_row(lines, layout, &layout->first);
    layout->first.count = row_filled_width(&layout->first);
}

static bool arrange(Lines *lines, Layout *layout, Row *row, Survey found) {
    layout->delimiter = found.delimiter;
    size_t header_line = found.header_line ? found.header_line : found.line_above_data;
    size_t from_line = found.first_data_line;
    if (header_line) {
        keep_header(lines, layout, header_line);
        from_line = lines->number + 1;
        // A first row that is merely broken must not pass as a header and vanish.
        if (!found.header_line && count_numbers(&layout->header) > 1) {
            layout->header.count = 0;
            from_line = header_line;
        }
    }
    keep_first_row(lines, layout, from_line);
    if (lines->failed)
        return false;
    if (layout->header.count == 0)
        find_commented_header(lines, layout, row);
    return true;
}

bool layout_find(Layout *layout, Error *error) {
    Lines *lines = layout->preview;
    Row *row = layout->scratch;
    Span line;
    lines_rewind(lines);
    layout->star_comments = lines_next(lines, &line) && span_starts_with(line, "$VISION");
    Survey best = {0};
    Error obstacle = {0}; // what stopped a survey: the likeliest reason if no table is found
    for (size_t i = 0; i < COUNT_OF(DELIMITERS); i++) {
        Survey found = survey(lines, layout, row, DELIMITERS[i]);
        best = merit(found) > merit(best) ? found : best;
        obstacle = lines->failed ? *error : obstacle;
    }
    bool ok = merit(best) > 0 && arrange(lines, layout, row, best);
    if (merit(best) == 0 && obstacle.message[0])
        *error = obstacle;
    else if (merit(best) == 0)
        error_set(error,
                  "%s: found no rows with a time, x and y; a table needs one sample per row, such "
                  "as 7,0.04,1.5,2.5 under the header id,t,x,y",
                  lines->name);
    return ok;
}
