// Private to the report: the parts that fill the marks in page.html.
#pragma once

#include "evaluate/evaluation.h"
#include "evaluate/figure/palette.h"
#include "evaluate/html.h"

#include <stdio.h>

enum { FIGURE_WIDTH = 1040 }; // CSS pixels: the width of the page's column

typedef struct {
    const Evaluation *evaluation;
    const char *command, *folder;
    char *real_label; // with any caveat
    FILE *page;
    Error *error;
} Report;

// A crowd as the page shows it. The real one is first, then the first run of each series.
typedef struct {
    const Side *side;
    const char *label;
    size_t style;
    bool same_place, same_clock; // as the real crowd
} Shown;

size_t shown_count(const Report *report);
Shown shown_at(const Report *report, size_t index);

// A crowd's label after a mark in its colour.
void write_label(const Report *report, Shown shown);

// What the playback counts a crowd's times and places from.
typedef struct {
    int64_t frame;
    Vec2 place;
} PlaybackOrigin;

PlaybackOrigin playback_origin(const Report *report, Shown shown);

bool section_verdict(const Report *report);
bool section_clues(const Report *report);
bool section_region(const Report *report);
bool section_ground(const Report *report);
bool section_stops(const Report *report);
bool section_queues(const Report *report);
bool section_distances(const Report *report);
bool section_indicators(const Report *report);
bool section_diagram(const Report *report);
bool section_distributions(const Report *report);
bool section_complexity(const Report *report);
bool section_paths(const Report *report);
bool section_playback_bodies(const Report *report);
bool section_playback_data(const Report *report);
bool section_summary(const Report *report);
bool section_datasets(const Report *report);
