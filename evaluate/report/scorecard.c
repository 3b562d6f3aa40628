// The report's tables, and their verdict in words.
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

static void write_runs(const Report *report, size_t series) {
    fprintf(report->page, "<small>%s</small>",
            phrase_runs(&report->evaluation->series[series]).text);
}

// Counts just the marks that the series' column in the table has.
static void write_card(const Report *report, size_t series) {
    const Evaluation *evaluation = report->evaluation;
    int closest = 0, rows = 0, within = 0, floors = 0;
    for (Distance distance = 0; distance < DISTANCE_COUNT; distance++) {
        rows += evaluation_has_distance(evaluation, distance);
        closest += is_closest(evaluation, series, distance);
        within += is_within_noise(evaluation, series, distance);
        floors += !isnan(evaluation->floor.distances[distance]);
    }
    fputs("<li><h3>", report->page);
    write_label(report, shown_at(report, 1 + series));
    fputs("</h3>", report->page);
    if (evaluation->series_count > 1 && is_ranked(evaluation, series))
        fprintf(report->page, "<p><b>%d of %d</b> measures closest</p>", closest, rows);
    if (floors > 0)
        fprintf(report->page, "<p><b>%d of %d</b> within their noise floor</p>", within, floors);
    double told_apart = mean_distance(evaluation, series, DISTANCE_TOLD_APART);
    if (!isnan(told_apart))
        fprintf(report->page, "<p><b>%.2f</b> told apart, where 0.5 is a coin</p>", told_apart);
    write_runs(report, series);
    fputs("</li>\n", report->page);
}

bool section_verdict(const Report *report) {
    for (size_t series = 0; series < report->evaluation->series_count; series++)
        write_card(report, series);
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
        if (i > 0)
            write_runs(report, i - 1);
        fputs("</th>", report->page);
    }
    fputs("</tr></thead>\n", report->page);
}

static void write_row_head(const Report *report, const Measure *measure) {
    fprintf(report->page, "<tr><th scope=\"row\">%s <code>%s</code><small>%s</small></th>",
            phrase_heading(measure->title, measure).text, measure->key, measure->meaning);
}

static void start_row(const Report *report, const Measure *measure, double reference) {
    write_row_head(report, measure);
    fprintf(report->page, "<td class=\"reference\">%s</td>", phrase_value(measure, reference).text);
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
    double best = distance == DISTANCE_TOLD_APART ? 0.5 : 0; // an empty bar
    if (!isnan(mean) && longest > best) {
        fprintf(report->page, "<div class=\"bar\"><span style=\"width:%.1f%%\"></span>",
                100 * greater(mean - best, 0) / (longest - best));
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

static void write_clues(const Report *report, size_t series, const Clue clues[FEATURE_COUNT]) {
    enum { ROWS = 5 };
    Feature order[FEATURE_COUNT];
    clues_rank(clues, order);
    fputs("<div class=\"card\"><table class=\"measures clues\"><thead><tr>"
          "<th scope=\"col\">Feature</th><th scope=\"col\">Weight</th><th scope=\"col\">",
          report->page);
    write_label(report, shown_at(report, 0));
    fputs("</th><th scope=\"col\">", report->page);
    write_label(report, shown_at(report, 1 + series));
    fputs("</th></tr></thead>\n", report->page);
    for (size_t i = 0; i < ROWS; i++) {
        const Measure *feature = &FEATURES[order[i]];
        const Clue *clue = &clues[order[i]];
        write_row_head(report, feature);
        fprintf(report->page, "<td>%.2f</td><td>%s</td><td>%s</td></tr>\n", clue->weight,
                phrase_levels(feature, clue->real).text, phrase_levels(feature, clue->other).text);
    }
    fputs("</table></div>\n", report->page);
}

bool section_clues(const Report *report) {
    const Evaluation *evaluation = report->evaluation;
    bool introduced = false;
    for (size_t series = 0; series < evaluation->series_count; series++) {
        Clue clues[FEATURE_COUNT];
        bool baseline = !shown_at(report, 1 + series).side->dataset.id;
        if (baseline || !series_clues(evaluation, series, clues))
            continue;
        if (!introduced)
            fputs(
                "<h3>What gives a crowd away</h3><p>The features of a 3 s walk that the classifier "
                "leaned on most, each with its median and its range from 10% to 90%.</p>\n",
                report->page);
        introduced = true;
        write_clues(report, series, clues);
    }
    return true;
}
