// What was compared, and what a reader must know before trusting it.
#include "evaluate/report/sections.h"
#include "evaluate/wording.h"

#include <inttypes.h>

bool section_summary(const Report *report) {
    const Evaluation *evaluation = report->evaluation;
    bool synthetic = evaluation->real.dataset.synthetic, paced = evaluation->real.dataset.paced;
    for (size_t i = 0; i < evaluation->other_count; i++) {
        synthetic = synthetic || evaluation->others[i].dataset.synthetic;
        paced = paced || evaluation->others[i].dataset.paced;
    }
    fprintf(report->page, "<p class=\"lead\">%zu %s", evaluation->series_count,
            evaluation->series_count == 1 ? "crowd" : "crowds");
    if (evaluation->other_count > evaluation->series_count)
        fprintf(report->page, ", in %zu runs,", evaluation->other_count);
    fprintf(report->page, " compared with %.0f %s.</p>",
            evaluation->real.crowd.indicators[INDICATOR_PEOPLE],
            phrase_span(evaluation->span).text);
    if (synthetic)
        fputs("<p class=\"caveat\"><b>Synthetic.</b> No recording stands behind the data marked "
              "so, and its figures say nothing about real people.</p>",
              report->page);
    if (paced)
        fputs("<p class=\"caveat\"><b>Paced.</b> Runs marked so were told each person's real "
              "travel time. That is an advantage, so they are not ranked with the rest.</p>",
              report->page);
    return true;
}

static void write_source(const Report *report, const Dataset *dataset) {
    if (!dataset->model) {
        html_write_text(report->page, dataset->credit ? dataset->credit : dataset->source);
        return;
    }
    fputs("Simulated by ", report->page);
    html_write_text(report->page, dataset->model);
    const char *scene = dataset->origin ? dataset->origin : dataset->source;
    fputs(scene ? " on " : "", report->page);
    html_write_text(report->page, scene);
    fputs(dataset->settings ? " with " : "", report->page);
    html_write_text(report->page, dataset->settings);
    fprintf(report->page, ", seed %" PRIu64 "%s", dataset->seed,
            dataset->id ? "" : ", as the baseline for this report");
}

static void write_dataset(const Report *report, const Side *side, size_t style) {
    fputs("<tr><th scope=\"row\">", report->page);
    write_label(report, (Shown){.label = side->dataset.name, .style = style});
    fprintf(report->page, "%s</th><td>%.0f</td><td>", dataset_caveat(&side->dataset),
            side->crowd.indicators[INDICATOR_PEOPLE]);
    write_source(report, &side->dataset);
    fputs("</td></tr>\n", report->page);
}

bool section_datasets(const Report *report) {
    const Evaluation *evaluation = report->evaluation;
    write_dataset(report, &evaluation->real, 0);
    for (size_t i = 0; i < evaluation->other_count; i++)
        write_dataset(report, &evaluation->others[i],
                      shown_at(report, 1 + evaluation->others[i].series).style);
    return true;
}
