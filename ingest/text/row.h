// A line of a table, cut into cells.
#pragma once

#include "ingest/text/lines.h"

// As a delimiter, this stands for any run of spaces and tabs.
#define BLANKS ' '

typedef struct {
    size_t line; // the number of its first line
    size_t count;
    Span cells[MAX_COLUMNS];   // untrimmed; they point into the line, or into `text`
    char text[MAX_LINE_BYTES]; // holds the cells of a row with quotes
} Row;

// Cuts the line that `lines` last returned. Where a quote is left open the row runs on over the
// next lines. A row beyond the limits stops the lines.
bool row_split(Row *row, Span line, char delimiter, Lines *lines);
// Makes the row outlast its line.
void row_keep(Row *row);

// A rule of dashes counts as empty.
bool row_is_empty(const Row *row);
// Trimmed, and empty beyond the row's end.
Span row_cell(const Row *row, size_t column);
// Up to the last cell that is not empty: spreadsheets pad rows.
size_t row_filled_width(const Row *row);
