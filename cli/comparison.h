// Builds an evaluation from datasets in the store, and prints it for people.
#pragma once

#include "cli/cli.h"
#include "evaluate/evaluation.h"

typedef struct {
    const char *real;
    char *const *others; // [other_count]
    size_t other_count;
    const char *region, *area; // WKT, or NULL
    bool with_baseline;        // adds plain ORCA last, unless it is among the others
    bool for_report;           // also loads what only a report shows
} ComparisonRequest;

// The evaluation's span and the settings of its floor must be set. The caller frees it either way.
bool comparison_load(Cli *cli, const ComparisonRequest *request, Evaluation *evaluation,
                     Error *error);

// One crowd with its bodies, for a playback. The caller frees it either way.
bool comparison_load_alone(Cli *cli, const char *name, Span span, Side *side, Error *error);

// Two tables on standard output: the distances, and each crowd by itself.
bool comparison_print(const Cli *cli, const Evaluation *evaluation, Error *error);
// For each series, a table of the features that most gave it away.
bool comparison_print_clues(const Cli *cli, const Evaluation *evaluation, Error *error);
