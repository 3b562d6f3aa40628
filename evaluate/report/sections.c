#include "evaluate/report/sections.h"

// A crowd that shares this little of the ground only happens to have like coordinates.
static const double ELSEWHERE = 0.75;

size_t shown_count(const Report *report) {
    return 1 + report->evaluation->series_count;
}

Shown shown_at(const Report *report, size_t index) {
    const Evaluation *evaluation = report->evaluation;
    if (index == 0)
        return (Shown){&evaluation->real, report->real_label, 0, true, true};
    const RunSeries *series = &evaluation->series[index - 1];
    const Side *side = &evaluation->others[series->first];
    bool same_people = side->comparison.matched > 0;
    // Style 0 is the real crowd's alone.
    return (Shown){side, series->label, 1 + (index - 1) % (STYLE_COUNT - 1),
                   same_people || side->comparison.distances[DISTANCE_GROUND] < ELSEWHERE,
                   same_people};
}

void write_label(const Report *report, Shown shown) {
    fprintf(report->page, "<span class=\"swatch\" style=\"background:%s\"></span>",
            css_colour(palette_style(shown.style)).text);
    html_write_text(report->page, shown.label);
}
