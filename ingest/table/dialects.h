// The formats that are tables, each described by one entry and read by ingest/table/table.h.
#pragma once

#include "ingest/reader.h"
#include "ingest/table/columns.h"
#include "ingest/table/layout.h"

enum { MOST_TELLING_HEADINGS = 3 };

typedef struct {
    const char *name; // for --format; variants of one format share it

    // Files beside the table, read before and after it.
    bool (*read_before)(Reader *reader, Error *error);
    bool (*read_after)(Reader *reader, Error *error);

    // For bare columns that tools fill differently.
    void (*refine_columns)(const Layout *layout, Columns *columns);

    // A table is in this dialect if everything that is set here holds.
    const char *headings[MOST_TELLING_HEADINGS]; // it has them all
    bool (*recognise)(const Layout *layout, const Reader *reader);
    size_t least_columns, most_columns;
    bool headerless;

    bool order_in_doubt; // other tools swap id and frame, so the order is checked against the data
    bool ragged;         // rows may differ in length
    bool simulated, gapless;
    bool has_floors; // z is the height of the ground, not of a head
    bool id_in_file_name;
    bool others_lack_id; // a row without one is a vehicle's
    const char *columns; // as for --columns; used where there is no header
    const char *unit;
    double rate, samples_per_second;
    const char *rate_advice; // where it has no rate
    const char *rate_doubt;  // a warning, where its rate may be another's
    const char *classes;     // those that are pedestrians, divided by commas
} Dialect;

// Ends with a NULL name.
extern const Dialect DIALECTS[];

// The first that fits, among those of the user's format if there is one.
const Dialect *dialect_of(const Layout *layout, const Reader *reader);
