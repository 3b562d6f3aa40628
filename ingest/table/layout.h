// Finds a table's delimiter, header and first row among titles, comments and empty rows.
#pragma once

#include "ingest/text/row.h"

typedef struct {
    char delimiter;
    bool star_comments; // Viswalk's
    Row header;         // no cells if there is none
    bool header_is_comment;
    Row units; // a row of them under the header; no cells if there is none
    Row first; // the first row of data; no cells if there is none

    // Borrowed, for looking at more rows than the first.
    Lines *preview;
    Row *scratch;
} Layout;

// `layout` is zero but for what it borrows. Fails where nothing looks like a table.
bool layout_find(Layout *layout, Error *error);

bool layout_is_comment(const Layout *layout, Span line);
// The next row of data, passing over whatever precedes the first, comments and empty rows.
bool layout_next_row(const Layout *layout, Lines *lines, Row *row);
