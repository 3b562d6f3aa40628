// A field's numbers with their names and units, as tables show them.
#pragma once

#include "evaluate/field/field.h"

typedef struct {
    const char *name;
    const char *unit; // NULL for a count or a share
    double value;     // NaN if it could not be measured
    bool whole;
} Quantity;

enum { MOST_QUANTITIES = 20, HEADING_CAPACITY = 48 };

// Which there are depends on the setup alone.
typedef struct {
    Quantity items[MOST_QUANTITIES];
    size_t count;
} Quantities;

typedef struct {
    char text[HEADING_CAPACITY];
} Heading;

Quantities field_row_quantities(const FieldSetup *setup, const FieldRow *row);
Quantities field_summary(const FieldSetup *setup, const Field *field);

// "name (unit)"
Heading quantity_heading(const Quantity *quantity);

size_t field_stray_people(const Field *field);

// Weidmann's (1993) speed on level ground, in m/s, at a density in 1/m^2.
double weidmann_speed(double density);
#define WEIDMANN_JAM_DENSITY 5.4
