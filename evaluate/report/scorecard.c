// The two tables at the top of the report, and their verdict in words.
#include "evaluate/report/sections.h"
#include "evaluate/wording.h"

static double mean_distance(const Evaluation *evaluation, size_t series, Distance distance) {
    return moments_mean(evaluation->series[series].distances[distance]);
}

static bool is_ranked(const Evaluation *evaluation, size_t series) {
    return !evaluation->others[evaluation->series[series].first].dataset.paced;
}

// Whether the series beats every other that is ranked, of which there must be one, by more than
// the two vary from seed to seed.
static bool is_closest(const Evaluation *evaluation, size_t series, Distance distance) {
    double own = mean_distance(evaluation, series, distance);
    size_t beaten = 0;
    for (size_t i = 0; i < evaluation->series_count; i++) {
        double rival = mean_distance(evaluation, i, distance);
        if (i == series || !is_ranked(evaluation, i) || isnan(rival))
            continue;
        double spread = moments_deviation(evaluation->series[series].distances[distance]) +
                        moments_deviation(evaluation->series[i].distances[distance]);
        if (isnan(own) || rival <= own + spread)
            return false;
        beaten++;
    }
    return beaten > 0 && is_ranked(evaluation, series);
}

static bool is_within_noise(const Evaluation *evaluation, size_t series, Distance distance) {
    return mean_distance(evaluation, series, distance) <= evaluation->floor.distances[distance];
}

bool section_verdict(const Report *report) {
    const Evaluation *evaluation = report->evaluation;
    for (size_t series = 0; series < evaluation->series_count; series++) {
        int closest = 0, within = 0, floors = 0;
        for (Distance distance = 0; distance < DISTANCES_WITH_FLOOR; distance++) {
            closest += is_closest(evaluation, series, distance);
            within += is_within_noise(evaluation, series, distance);
            floors += !isnan(evaluation->floor.distances[distance]);
        }
        fputs("<li><h3>", report->page);
        write_label(report, shown_at(report, 1 + series));
        fputs("</h3>", report->page);
        if (evaluation->series_count > 1 && is_ranked(evaluation, series))
            fprintf(report->page, "<p><b>%d of %d</b> measures closest</p>", closest,
                    DISTANCES_WITH_FLOOR);
        if (floors > 0)
            fprintf(report->page, "<p><b>%d of %d</b> within the noise floor</p>", within, floors);
        fputs("</li>\n", report->page);
    }
    return true;
}

// The columns are the shown crowds from `first` on, after one headed `extra` unless that is NULL.
static void write_head(const Report *report, const char *extra, size_t first) {
    fputs("<thead><tr><th scope=\"col\">Measure</th>", report->page);
    if (extra)
        fprintf(report->page, "<th scope=\"col\">%s</th>", extra);
    for (size_t i = first; i < shown_count(report); i++) {
        fputs("<th scope=\"col\">", report->page);
        write_label(report, shown_at(report, i));
        fputs("</th>", report->page);
    }
    fputs("</tr></thead>\n", report->page);
}

static void start_row(const Report *report, const Measure *measure, double reference) {
    fprintf(report->page,
            "<tr><th scope=\"row\">%s <code>%s</code><small>%s</small></th>"
            "<td class=\"reference\">%s</td>",
            phrase_heading(measure->title, measure).text, measure->key, measure->meaning,
            phrase_value(measure, reference).text);
}

// `longest` is the value that fills a bar.
static void write_distance(const Report *report, size_t series, Distance distance, double longest) {
    const Evaluation *evaluation = report->evaluation;
    double mean = mean_distance(evaluation, series, distance);
    double floor = evaluation->floor.distances[distance];
    bool closest = is_closest(evaluation, series, distance);
    bool within = is_within_noise(evaluation, series, distance);
    fprintf(report->page, "<td%s>%s", closest ? " class=\"closest\"" : "",
            phrase_mean(&DISTANCES[distance], evaluation->series[series].distances[distance]).text);
    if (!isnan(mean) && longest > 0) {
        fprintf(report->page, "<div class=\"bar\"><span style=\"width:%.1f%%\"></span>",
                100 * mean / longest);
        if (!isnan(floor))
            fprintf(report->page, "<i style=\"left:%.1f%%\"></i>", 100 * floor / longest);
        fputs("</div>", report->page);
    }
    fprintf(report->page, "<small>%s%s%s</small></td>", closest ? "closest" : "",
            closest && within ? ", " : "", within ? "within noise" : "");
}

bool section_distances(const Report *report) {
    const Evaluation *evaluation = report->evaluation;
    write_head(report, "Noise floor", 1);
    for (Distance distance = 0; distance < DISTANCE_COUNT; distance++) {
        double floor = evaluation->floor.distances[distance], longest = NAN;
        for (size_t series = 0; series < evaluation->series_count; series++)
            longest = fmax(longest, mean_distance(evaluation, series, distance));
        if (!evaluation_has_distance(evaluation, distance))
            continue;
        start_row(report, &DISTANCES[distance], floor);
        for (size_t series = 0; series < evaluation->series_count; series++)
            write_distance(report, series, distance, fmax(longest, floor));
        fputs("</tr>\n", report->page);
    }
    return true;
}

bool section_indicators(const Report *report) {
    const Evaluation *evaluation = report->evaluation;
    write_head(report, NULL, 0);
    for (Indicator indicator = 0; indicator < INDICATOR_COUNT; indicator++) {
        if (!evaluation_has_indicator(evaluation, indicator))
            continue;
        const Measure *measure = &INDICATORS[indicator];
        start_row(report, measure, evaluation->real.crowd.indicators[indicator]);
        for (size_t i = 0; i < evaluation->series_count; i++) {
            const RunSeries *series = &evaluation->series[i];
            double ratio = ratio_to_real(evaluation, series, indicator);
            fprintf(report->page, "<td>%s",
                    phrase_mean(measure, series->indicators[indicator]).text);
            if (indicator >= FIRST_RATIO_INDICATOR && !isnan(ratio))
                fprintf(report->page, "<small>%.2f × real</small>", ratio);
            fputs("</td>", report->page);
        }
        fputs("</tr>\n", report->page);
    }
    return true;
}
