// Users' text as one CSV field that a spreadsheet shows as text.
#pragma once

#include <stdbool.h>
#include <stdio.h>

// Whether a spreadsheet would run the text as a formula. Plain numbers such as -3 are not.
bool csv_looks_like_formula(const char *text);

// Quotes the text where needed, and puts an apostrophe before what looks like a formula.
void csv_write_text(FILE *stream, const char *text);
