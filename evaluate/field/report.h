// A field as a folder of figures and tables, with one page that shows them.
#pragma once

#include "evaluate/field/field.h"

typedef struct {
    const char *label;   // the dataset's name, with any caveat
    const char *command; // that made the report
    const Recording *recording;
    const FieldSetup *setup; // asks for maps
    const Field *field;
    const char *folder;
} FieldReport;

#define FIELD_REPORT_PAGE "index.html"

bool field_report_write(const FieldReport *report, Error *error);
