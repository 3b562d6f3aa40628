// Results on standard output, as an aligned table, JSON or CSV.
#pragma once

#include "cli/cli.h"
#include "db/query.h"

// These two take over the value they are given; NULL, from a failed json_pack, is an error.

// An object. As a table it is one "key  value" line per member.
bool output_record(const Cli *cli, json_t *record, Error *error);
// An array of objects that have the first one's keys.
bool output_rows(const Cli *cli, json_t *rows, Error *error);

// Prints rows as they come, for results too large to hold. Feed it through `receiver`.
typedef struct {
    RowReceiver receiver;
    OutputFormat format;
    json_t *names;
    json_t *held; // the first rows of an aligned table, kept until its widths are settled
    int *widths;  // negative for columns of text, which align left
    size_t row_count;
} Table;

Table table_begin(const Cli *cli);
// Prints what is left, if `complete`, and releases the table. Returns `complete`.
bool table_end(Table *table, bool complete);
