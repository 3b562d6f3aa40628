#include "evaluate/report/score_figures.h"

#include "core/memory.h"
#include "evaluate/figure/figure.h"

#include <string.h>

static const Axis W_COMP_AXIS = {"Complexity, w_comp", .max = 1};

typedef struct {
    double shares[W_COMP_BINS];
    Series series;
    Chart chart;
} Histogram;

static bool write_histograms(const LabelledSummary *datasets, size_t count, const char *folder,
                             Error *error) {
    double centres[W_COMP_BINS];
    for (size_t bin = 0; bin < W_COMP_BINS; bin++)
        centres[bin] = w_comp_bin_centre(bin);
    Histogram *histograms = NULL;
    Panel *panels = NULL;
    bool ok = ALLOCATE(histograms, count, error) && ALLOCATE(panels, count, error);
    for (size_t i = 0; ok && i < count; i++) {
        Histogram *histogram = &histograms[i];
        const ScoreSummary *summary = datasets[i].summary;
        for (size_t bin = 0; bin < W_COMP_BINS; bin++)
            histogram->shares[bin] =
                100 * (double)summary->bins[bin].people / (double)summary->everyone.people;
        histogram->series = (Series){.kind = SERIES_BARS,
                                     .style = 1,
                                     .x = centres,
                                     .y = histogram->shares,
                                     .count = W_COMP_BINS};
        histogram->chart = (Chart){.x = W_COMP_AXIS,
                                   .y = {"Share of people", "%", .from_zero = true},
                                   .series = &histogram->series,
                                   .series_count = 1};
        panels[i] = (Panel){.title = datasets[i].label, .chart = &histogram->chart};
    }
    Figure figure = {.title = "Complexity of each dataset's people",
                     .panels = panels,
                     .panel_count = count,
                     .shared_limits = true};
    ok = ok && figure_save_all(&figure, folder, "w_comp", NULL, error);
    free(histograms);
    free(panels);
    return ok;
}

static double percent_with(const LabelledSummary *datasets, size_t count, size_t bin, Trait trait) {
    Tally pooled = {0};
    for (size_t i = 0; i < count; i++) {
        pooled.people += datasets[i].summary->bins[bin].people;
        pooled.with_trait[trait] += datasets[i].summary->bins[bin].with_trait[trait];
    }
    return 100 * tally_share(&pooled, trait);
}

static bool write_behaviours(const LabelledSummary *datasets, size_t count, const char *subtitle,
                             const char *folder, Error *error) {
    static const char *const NAMES[TRAIT_COUNT] = {"stops",        "accelerates", "goal-seeking",
                                                   "wandering",    "alone",       "one partner",
                                                   "more partners"};
    static const struct {
        const char *title;
        Trait first, end;
    } KINDS[] = {{"Local movement", TRAIT_STOPS, TRAIT_GOAL_SEEKING},
                 {"Whole path", TRAIT_GOAL_SEEKING, TRAIT_ALONE},
                 {"Grouping", TRAIT_ALONE, TRAIT_COUNT}};
    double centres[W_COMP_BINS], shares[TRAIT_COUNT][W_COMP_BINS];
    Series *series = NULL;
    if (!ALLOCATE(series, TRAIT_COUNT, error))
        return false;
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        for (size_t bin = 0; bin < W_COMP_BINS; bin++) {
            centres[bin] = w_comp_bin_centre(bin);
            shares[trait][bin] = percent_with(datasets, count, bin, trait);
        }
        series[trait] = (Series){.name = NAMES[trait],
                                 .style = trait,
                                 .x = centres,
                                 .y = shares[trait],
                                 .count = W_COMP_BINS,
                                 .marked = true};
    }
    Chart charts[COUNT_OF(KINDS)];
    Panel panels[COUNT_OF(KINDS)];
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        charts[i] = (Chart){.x = W_COMP_AXIS,
                            .y = {"Share of people", "%", .from_zero = true},
                            .series = series + KINDS[i].first,
                            .series_count = KINDS[i].end - KINDS[i].first};
        panels[i] = (Panel){.title = KINDS[i].title, .chart = &charts[i]};
    }
    Figure figure = {.title = "Behaviour by complexity",
                     .subtitle = subtitle,
                     .panels = panels,
                     .panel_count = COUNT_OF(panels),
                     .columns = COUNT_OF(panels),
                     .shared_limits = true};
    bool ok = figure_save_all(&figure, folder, "behaviours", NULL, error);
    free(series);
    return ok;
}

bool score_figures_write(const LabelledSummary *datasets, size_t count, const char *folder,
                         Error *error) {
    Bytes labels = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = (i == 0 || bytes_append(&labels, ", ", 2, error)) &&
             bytes_append(&labels, datasets[i].label, strlen(datasets[i].label), error);
    ok = ok && folder_create(folder, error) && write_histograms(datasets, count, folder, error) &&
         write_behaviours(datasets, count, labels.data, folder, error);
    bytes_free(&labels);
    return ok;
}
