// A scored dataset's summary, for people and for programs.
#pragma once

#include "characterize/summary.h"
#include "core/dataset.h"

#include <jansson.h>

typedef struct {
    Dataset dataset;
    size_t people; // including those without a score
    ScoringMethod method;
    ScoreSummary summary;
} Characterized;

// A few lines and a histogram of w_comp, on standard output.
void score_summary_print(const Characterized *result);
json_t *score_summary_row(const Characterized *result);
