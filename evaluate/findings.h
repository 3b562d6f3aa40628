// An evaluation's results as flat JSON objects, under the keys that programs rely on.
#pragma once

#include "evaluate/evaluation.h"

#include <jansson.h>

// Only the measured numbers of one run, null where one does not apply.
json_t *findings_numbers(const Evaluation *evaluation, const Side *run);

// The same, after the names and labels of the two datasets.
json_t *findings_of_run(const Evaluation *evaluation, const Side *run);

// Means over a series, each with its standard deviation as KEY_sd.
json_t *findings_of_series(const Evaluation *evaluation, const RunSeries *series);

// An array with a row for each feature that the classifier sees, the most telling first. Empty if
// it did not judge the series.
json_t *findings_of_clues(const Evaluation *evaluation, size_t series);
