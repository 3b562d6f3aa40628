// The one reader of every format that is a table.
#pragma once

#include "ingest/table/columns.h"
#include "ingest/table/dialects.h"

// `lines` is a preview.
bool table_read(Reader *reader, Lines *lines, Error *error);

// The rest is shared only within this folder.

typedef struct {
    BoxForm form;
    Role
        roles[BOX_NUMBERS]; // of its numbers, or of the one cell that packs them; the rest are zero
    bool form_in_doubt;     // it may be two corners after all
    BoxPoint point;
    Vec2 pixels; // as for box_locate
} Position;

// Everything settled before the rows are read.
typedef struct {
    Layout layout;
    const Dialect *dialect;
    Columns columns;
    Role clock; // ROLE_TIME or ROLE_FRAME
    Position position;
    bool id_may_be_empty;
    DecimalMark marks[ROLE_COUNT];
    size_t width;                  // cells in a row
    char person[MAX_ID_BYTES + 1]; // of every row, where there is no id column
    Row row;                       // the one being read
} TablePlan;

// Settles the columns and the clock.
bool plan_columns(Reader *reader, TablePlan *plan, Error *error);
// Leaves only the roles that make the position.
bool plan_position(Reader *reader, TablePlan *plan, Error *error);
// Settles which rows are people, and names the columns that nothing reads.
void plan_classes(Reader *reader, TablePlan *plan);
void plan_name_unused(Reader *reader, const TablePlan *plan);
// These two look at the rows of the preview.
void plan_decimal_marks(Reader *reader, Lines *lines, TablePlan *plan);
bool plan_check_order(Lines *lines, TablePlan *plan, Error *error);

// Of the row being read.
static inline Span plan_cell(const TablePlan *plan, Role role) {
    return row_cell(&plan->row, plan->columns.of[role]);
}
bool plan_number(const TablePlan *plan, Role role, double *value, Error *error);
// Says what is wrong with the cell, and returns false.
bool plan_bad_cell(const TablePlan *plan, Role role, const char *expected, Error *error);
bool position_is_missing(const TablePlan *plan);
// NaN for a box without a size.
bool position_read(const TablePlan *plan, Vec2 *at, Error *error);

bool table_read_rows(Reader *reader, Lines *lines, TablePlan *plan, Error *error);
