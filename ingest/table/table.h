// The one reader of every format that is a table.
#pragma once

#include "ingest/table/columns.h"
#include "ingest/table/dialects.h"

// `lines` is a preview.
bool table_read(Reader *reader, Lines *lines, Error *error);

// The rest is shared only within this folder.

// Everything settled before the rows are read.
typedef struct {
    Layout layout;
    const Dialect *dialect;
    Columns columns;
    Role clock; // ROLE_TIME or ROLE_FRAME
    DecimalMark marks[ROLE_COUNT];
    size_t width;                  // cells in a row
    char person[MAX_ID_BYTES + 1]; // of every row, where there is no id column
    Row row;                       // the one being read
} TablePlan;

// Settles the columns and the clock.
bool plan_columns(Reader *reader, TablePlan *plan, Error *error);
// These two look at the rows of the preview.
void plan_decimal_marks(Reader *reader, Lines *lines, TablePlan *plan);
bool plan_check_order(Lines *lines, TablePlan *plan, Error *error);

bool table_read_rows(Reader *reader, Lines *lines, TablePlan *plan, Error *error);
