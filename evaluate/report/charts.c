// The report's charts. Each has one curve per shown crowd: the mean over its runs, with their
// range.
#include "core/memory.h"
#include "evaluate/profile.h"
#include "evaluate/report/sections.h"
#include "evaluate/wording.h"

enum { HISTOGRAM_BINS = 30, MOST_POINTS = HISTOGRAM_BINS, MOST_PANELS = STATISTIC_COUNT };
// Of each crowd's values. The rest would squeeze the chart, above all the long tails of dnn and pd.
static const double SHOWN_SHARES[STATISTIC_COUNT] = {0.99, 0.99, 0.95, 0.95};

typedef enum { SUBJECT_FLOW, SUBJECT_SPEED, SUBJECT_W_COMP, SUBJECT_HISTOGRAM } SubjectKind;

typedef struct {
    const char *title;
    Axis x, y;
    size_t point_count;
    SubjectKind kind;
    Statistic statistic; // of a histogram, whose bins divide the x axis
} Subject;

typedef struct {
    double x[MOST_POINTS], y[MOST_POINTS], low[MOST_POINTS], high[MOST_POINTS];
} Curve;

static Vec2 point_of(const Subject *subject, const Crowd *crowd, const Profile *profile,
                     size_t index) {
    if (subject->kind == SUBJECT_HISTOGRAM) {
        const Distribution *values = &crowd->distributions[subject->statistic];
        double width = subject->x.max / HISTOGRAM_BINS, left = width * (double)index;
        return (Vec2){left + width / 2, 100 * (distribution_share_below(values, left + width) -
                                               distribution_share_below(values, left))};
    }
    if (subject->kind == SUBJECT_W_COMP)
        return (Vec2){w_comp_bin_centre(index),
                      100 * profile->people[index] / crowd->indicators[INDICATOR_PEOPLE]};
    const DensityBin *bin = &profile->bins[index];
    Vec2 sums = {bin->density, subject->kind == SUBJECT_FLOW ? bin->flow : bin->speed};
    return vec2_scale(sums, density_bin_is_filled(bin) ? 1 / bin->samples : NAN);
}

// The real crowd is side 0 and the others follow.
static const Side *side_at(const Evaluation *evaluation, size_t index) {
    return index == 0 ? &evaluation->real : &evaluation->others[index - 1];
}

static Series trace(const Report *report, const Subject *subject, const Profile *profiles,
                    size_t shown_index, Curve *curve) {
    const Evaluation *evaluation = report->evaluation;
    for (size_t point = 0; point < subject->point_count; point++) {
        Moments x = {0}, y = {0};
        curve->low[point] = curve->high[point] = NAN;
        for (size_t i = 0; i <= evaluation->other_count; i++) {
            const Side *side = side_at(evaluation, i);
            if (shown_index != (i == 0 ? 0 : 1 + side->series))
                continue;
            Vec2 at = point_of(subject, &side->crowd, &profiles[i], point);
            moments_add(&x, at.x);
            moments_add(&y, at.y);
            curve->low[point] = fmin(curve->low[point], at.y);
            curve->high[point] = fmax(curve->high[point], at.y);
        }
        curve->x[point] = moments_mean(x);
        curve->y[point] = moments_mean(y);
    }
    Shown shown = shown_at(report, shown_index);
    bool banded = shown_index > 0 && evaluation->series[shown_index - 1].runs > 1;
    return (Series){.name = shown.label,
                    .style = shown.style,
                    .x = curve->x,
                    .y = curve->y,
                    .low = banded ? curve->low : NULL,
                    .high = banded ? curve->high : NULL,
                    .count = subject->point_count,
                    .marked = subject->kind != SUBJECT_HISTOGRAM};
}

// The third highest point: a spike fills one bin, or two if it straddles an edge.
static double shoulder_of(const Series *series) {
    double highest[3] = {0};
    for (size_t i = 0; i < series->count; i++) {
        double value = series->y[i];
        for (size_t k = 0; k < COUNT_OF(highest); k++)
            if (value > highest[k]) {
                double lower = highest[k];
                highest[k] = value;
                value = lower;
            }
    }
    return highest[2];
}

// Lets a spike run off the top, where it would flatten all else, and says so in the title.
static void cut_off_spike(Chart *chart, const char *subject, Phrase *title) {
    static const double ROOM = 1.8, WORTH_CUTTING = 2.5; // times the shoulder
    double shoulder = 0, peak = 0;
    for (const Series *series = chart->series; series < chart->series + chart->series_count;
         series++) {
        shoulder = fmax(shoulder, shoulder_of(series));
        for (size_t i = 0; i < series->count; i++)
            peak = fmax(peak, series->y[i]);
    }
    if (shoulder == 0 || peak < WORTH_CUTTING * shoulder)
        return;
    chart->y.max = ROOM * shoulder;
    snprintf(title->text, sizeof title->text, "%s (peak cut off: %.0f%%)", subject, peak);
}

// `figure` has all but its panels, of which there is one per subject.
static bool write_charts(const Report *report, Figure figure, const Subject *subjects,
                         const char *name) {
    const Evaluation *evaluation = report->evaluation;
    size_t crowds = shown_count(report);
    Profile *profiles = NULL;
    Curve *curves = NULL;
    Series *series = NULL;
    bool ok = ALLOCATE(profiles, 1 + evaluation->other_count, report->error) &&
              ALLOCATE(curves, figure.panel_count * crowds, report->error) &&
              ALLOCATE(series, figure.panel_count * crowds, report->error);
    DensityEdges edges = density_edges(&evaluation->real.crowd);
    for (size_t i = 0; ok && i <= evaluation->other_count; i++)
        profiles[i] = profile_of(&side_at(evaluation, i)->crowd, &edges);
    Chart charts[MOST_PANELS];
    Panel panels[MOST_PANELS];
    Phrase titles[MOST_PANELS] = {0};
    for (size_t panel = 0; ok && panel < figure.panel_count; panel++) {
        const Subject *subject = &subjects[panel];
        size_t first = panel * crowds;
        for (size_t i = 0; i < crowds; i++)
            series[first + i] = trace(report, subject, profiles, i, &curves[first + i]);
        charts[panel] = (Chart){
            .x = subject->x, .y = subject->y, .series = series + first, .series_count = crowds};
        if (subject->kind == SUBJECT_HISTOGRAM || subject->kind == SUBJECT_W_COMP)
            cut_off_spike(&charts[panel], subject->title ? subject->title : "Complexity",
                          &titles[panel]);
        panels[panel] =
            (Panel){.title = titles[panel].text[0] ? titles[panel].text : subject->title,
                    .chart = &charts[panel]};
    }
    figure.panels = panels;
    ok = ok && html_write_figure(report->page, &figure, report->folder, name, report->error);
    free(profiles);
    free(curves);
    free(series);
    return ok;
}

bool section_diagram(const Report *report) {
    const Axis density = {"Local density", "1/m²", .from_zero = true};
    const Subject subjects[] = {{"Flow",
                                 density,
                                 {"Flow", "1/(m s)", .from_zero = true},
                                 .point_count = DENSITY_BINS,
                                 .kind = SUBJECT_FLOW},
                                {"Speed",
                                 density,
                                 {"Speed", "m/s", .from_zero = true},
                                 .point_count = DENSITY_BINS,
                                 .kind = SUBJECT_SPEED}};
    Figure figure = {.title = "Fundamental diagram",
                     .panel_count = COUNT_OF(subjects),
                     .columns = 2,
                     .width = FIGURE_WIDTH};
    return write_charts(report, figure, subjects, "fundamental_diagram");
}

static Subject histogram_subject(const Evaluation *evaluation, Statistic statistic) {
    const Measure *measure = &DISTANCES[DISTANCE_STATISTICS + statistic];
    // Never less than what can be told from zero in print.
    double widest = HISTOGRAM_BINS * pow(10, -measure->decimals);
    for (size_t i = 0; i <= evaluation->other_count; i++) {
        const Distribution *values = &side_at(evaluation, i)->crowd.distributions[statistic];
        // The last bin must include the quantile itself, which may be everyone's one value.
        widest = fmax(widest, distribution_quantile(values, SHOWN_SHARES[statistic]) *
                                  (1 + 1.0 / HISTOGRAM_BINS));
    }
    return (Subject){measure->title,
                     {measure->title, measure->unit, .max = widest},
                     {"Share of samples", "%", .from_zero = true},
                     HISTOGRAM_BINS,
                     SUBJECT_HISTOGRAM,
                     statistic};
}

bool section_distributions(const Report *report) {
    Subject subjects[STATISTIC_COUNT];
    for (Statistic statistic = 0; statistic < STATISTIC_COUNT; statistic++)
        subjects[statistic] = histogram_subject(report->evaluation, statistic);
    Figure figure = {.title = "Distributions",
                     .panel_count = STATISTIC_COUNT,
                     .columns = 2,
                     .width = FIGURE_WIDTH};
    return write_charts(report, figure, subjects, "distributions");
}

bool section_complexity(const Report *report) {
    const Subject subject = {.kind = SUBJECT_W_COMP,
                             .x = {"Complexity, w_comp", .max = 1},
                             .y = {"Share of people", "%", .from_zero = true},
                             .point_count = W_COMP_BINS};
    Figure figure = {.title = "Mix of behaviours", .panel_count = 1};
    return write_charts(report, figure, &subject, "complexity");
}

// Pools the runs of a shown crowd.
static Series trace_bins(const Report *report, size_t shown_index, Curve *curve) {
    const Evaluation *evaluation = report->evaluation;
    DiagramBins bins = {0};
    for (size_t i = 0; i <= evaluation->other_count; i++)
        if (shown_index == (i == 0 ? 0 : 1 + side_at(evaluation, i)->series))
            diagram_bins_add(&bins, &side_at(evaluation, i)->diagram);
    for (size_t bin = 0; bin < DIAGRAM_BINS; bin++) {
        curve->x[bin] = moments_mean(bins.density[bin]);
        curve->y[bin] = moments_mean(bins.speed[bin]);
    }
    Shown shown = shown_at(report, shown_index);
    return (Series){.name = shown.label,
                    .style = shown.style,
                    .x = curve->x,
                    .y = curve->y,
                    .count = DIAGRAM_BINS,
                    .marked = true};
}

bool section_region(const Report *report) {
    _Static_assert((int)DIAGRAM_BINS <= (int)MOST_POINTS, "a curve must hold every bin");
    if (!region_is_set(&report->evaluation->region))
        return true;
    const Diagram *real = &report->evaluation->real.diagram;
    size_t crowds = shown_count(report);
    double *densities = NULL, *speeds = NULL;
    Curve *curves = NULL;
    Series *series = NULL;
    bool ok = ALLOCATE(densities, real->count, report->error) &&
              ALLOCATE(speeds, real->count, report->error) &&
              ALLOCATE(curves, crowds, report->error) &&
              ALLOCATE(series, 1 + crowds, report->error);
    if (ok) {
        for (size_t i = 0; i < real->count; i++) {
            densities[i] = real->points[i].density;
            speeds[i] = real->points[i].speed;
        }
        series[0] = (Series){"real, each 2 s", SERIES_POINTS,        .x = densities,
                             .y = speeds,      .count = real->count, .faint = true};
        for (size_t i = 0; i < crowds; i++)
            series[1 + i] = trace_bins(report, i, &curves[i]);
        Chart chart = {.x = {"Density", "1/m²", .from_zero = true},
                       .y = {"Speed", "m/s", .from_zero = true},
                       .series = series,
                       .series_count = 1 + crowds};
        Figure figure = {.title = "Speed by density in the region",
                         .panels = &(Panel){.chart = &chart},
                         .panel_count = 1};
        fputs("<figure class=\"card\">", report->page);
        ok = html_write_figure(report->page, &figure, report->folder, "region", report->error);
        fputs(
            "<figcaption>How fast people get on, by how many share the measured area. A line joins "
            "the means of bins of 0.5 per m², over all seeds.</figcaption></figure>",
            report->page);
    }
    free(densities);
    free(speeds);
    free(curves);
    free(series);
    return ok;
}
