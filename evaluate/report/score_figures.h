// Figures of scored datasets, after figures 2 and 4 of the CEDRL paper.
#pragma once

#include "characterize/summary.h"
#include "core/error.h"

typedef struct {
    char *label;
    const ScoreSummary *summary;
} LabelledSummary;

// Writes w_comp.* (a histogram per dataset) and behaviours.* (what people of each w_comp do, over
// all the datasets) as SVG, PNG and CSV. Creates `folder` if need be.
bool score_figures_write(const LabelledSummary *datasets, size_t count, const char *folder,
                         Error *error);
