// Numbers as programs and spreadsheets write them.
#pragma once

#include "ingest/text/span.h"

// With a known mark, the other one may group thousands. So may spaces and apostrophes.
typedef enum { DECIMAL_UNKNOWN, DECIMAL_POINT, DECIMAL_COMMA } DecimalMark;

// True only if the whole text is one finite decimal number. The value is the one strtod gives.
bool number_parse(Span text, DecimalMark mark, double *value);

// The shortest text of up to 17 digits that reads back as the same value.
typedef struct {
    char text[32];
} NumberText;
NumberText number_text(double value);
