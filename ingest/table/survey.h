// What a column holds in the first rows of a table, where headings leave its meaning open.
#pragma once

#include "ingest/table/layout.h"

enum { SURVEYED_ROWS = 2000 };

typedef struct {
    size_t numbers, words; // cells; missing values are neither
    double least, most;    // of the numbers
    bool whole;            // every number is
} ColumnSurvey;

// Moves the preview's lines.
ColumnSurvey column_survey(const Layout *layout, size_t column);

static inline bool survey_is_within(ColumnSurvey survey, double least, double most) {
    return survey.numbers > 0 && survey.least >= least && survey.most <= most;
}
