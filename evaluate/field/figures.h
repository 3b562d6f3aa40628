// The figures of a field's report.
#pragma once

#include "evaluate/field/report.h"

#include <stdio.h>

// Saves each figure's files in the report's folder, and puts it on the page.
bool field_figures_write(const FieldReport *report, FILE *page, Error *error);
