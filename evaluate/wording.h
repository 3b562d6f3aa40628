// Numbers as readers see them, alike in the terminal and in the report.
#pragma once

#include "core/moments.h"
#include "evaluate/evaluation.h"

enum { PHRASE_CAPACITY = 160 };

typedef struct {
    char text[PHRASE_CAPACITY];
} Phrase;

// "0.123", or "-" for NaN.
Phrase phrase_value(const Measure *measure, double value);
// "0.123 ±0.004" over several runs, else as above.
Phrase phrase_mean(const Measure *measure, Moments moments);
// "1.20 (0.85 to 1.52)": the median, and the levels around it.
Phrase phrase_levels(const Measure *measure, const double levels[LEVEL_COUNT]);
// "speed (m/s)"; `name` is the measure's key or title.
Phrase phrase_heading(const char *name, const Measure *measure);
// "blind, 3 seeds": what a series was told, and how many runs it has. May be empty.
Phrase phrase_runs(const RunSeries *series);
// "people who start from 10 s to 60 s", or just "people".
Phrase phrase_span(Span span);
