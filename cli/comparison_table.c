#include "cli/comparison.h"
#include "cli/output.h"
#include "core/json.h"
#include "evaluate/wording.h"

#include <stdio.h>
#include <stdlib.h>

// Measures run down the page and crowds across it, since there are usually few crowds. Rows go
// through a receiver because users' names, which head the columns, need not be distinct.
static json_t *headings(const Evaluation *evaluation, const char *corner, const char *reference) {
    json_t *names = json_pack("[so]", corner, json_text(reference));
    for (size_t i = 0; i < evaluation->series_count; i++)
        json_array_append_new(names, json_text(evaluation->series[i].label));
    return names;
}

static json_t *start_row(const Measure *measure, double reference) {
    return json_pack("[ss]", phrase_heading(measure->key, measure).text,
                     phrase_value(measure, reference).text);
}

static bool print_distances(const Cli *cli, const Evaluation *evaluation, Error *error) {
    Table table = table_begin(cli);
    RowReceiver *receiver = &table.receiver;
    bool ok = receiver->columns(receiver, headings(evaluation, "distance", "noise floor"), error);
    for (Distance i = 0; ok && i < DISTANCE_COUNT; i++) {
        if (i > DISTANCE_FDE && !evaluation_has_distance(evaluation, i))
            continue;
        json_t *row = start_row(&DISTANCES[i], evaluation->floor.distances[i]);
        for (size_t k = 0; k < evaluation->series_count; k++) {
            Phrase mean = phrase_mean(&DISTANCES[i], evaluation->series[k].distances[i]);
            json_array_append_new(row, json_string(mean.text));
        }
        ok = receiver->row(receiver, row, error);
    }
    return table_end(&table, ok);
}

static json_t *indicator_cell(const Evaluation *evaluation, const RunSeries *series,
                              Indicator indicator) {
    Phrase mean = phrase_mean(&INDICATORS[indicator], series->indicators[indicator]);
    double ratio = ratio_to_real(evaluation, series, indicator);
    if (indicator < FIRST_RATIO_INDICATOR || isnan(ratio))
        return json_string(mean.text);
    return json_sprintf("%s (x%.2f)", mean.text, ratio);
}

static bool print_indicators(const Cli *cli, const Evaluation *evaluation, const char *real_label,
                             Error *error) {
    Table table = table_begin(cli);
    RowReceiver *receiver = &table.receiver;
    bool ok = receiver->columns(receiver, headings(evaluation, "each crowd", real_label), error);
    for (Indicator i = 0; ok && i < INDICATOR_COUNT; i++) {
        if (!evaluation_has_indicator(evaluation, i))
            continue;
        json_t *row = start_row(&INDICATORS[i], evaluation->real.crowd.indicators[i]);
        for (size_t k = 0; k < evaluation->series_count; k++)
            json_array_append_new(row, indicator_cell(evaluation, &evaluation->series[k], i));
        ok = receiver->row(receiver, row, error);
    }
    return table_end(&table, ok);
}

// Columns are named by model, so this says which datasets stand behind each.
static void print_key(const Evaluation *evaluation) {
    for (size_t i = 0; i < evaluation->series_count; i++) {
        const RunSeries *series = &evaluation->series[i];
        const Dataset *first = &evaluation->others[series->first].dataset;
        Phrase runs = phrase_runs(series);
        if (!first->model || !first->id)
            continue;
        printf("  %s:", series->label);
        for (size_t k = series->first; k < evaluation->other_count; k++)
            if (evaluation->others[k].series == i)
                printf(" %s", evaluation->others[k].dataset.name);
        printf(runs.text[0] ? " (%s)\n" : "%s\n", runs.text);
    }
}

bool comparison_print(const Cli *cli, const Evaluation *evaluation, Error *error) {
    char *label = NULL;
    if (!dataset_label(&evaluation->real.dataset, &label, error))
        return false;
    printf("Distances from the %.0f %s in %s.\n"
           "Lower is closer, and up to the noise floor may be luck.\n",
           evaluation->real.crowd.indicators[INDICATOR_PEOPLE], phrase_span(evaluation->span).text,
           label);
    print_key(evaluation);
    putchar('\n');
    bool ok = print_distances(cli, evaluation, error);
    putchar('\n');
    ok = ok && print_indicators(cli, evaluation, label, error);
    free(label);
    return ok;
}

static bool print_clues(const Cli *cli, const Clue clues[FEATURE_COUNT], Error *error) {
    Feature order[FEATURE_COUNT];
    clues_rank(clues, order);
    Table table = table_begin(cli);
    RowReceiver *receiver = &table.receiver;
    bool ok = receiver->columns(
        receiver, json_pack("[sssss]", "feature", "weight", "real", "other", "meaning"), error);
    for (size_t i = 0; ok && i < CLUES_SHOWN; i++) {
        const Measure *feature = &FEATURES[order[i]];
        const Clue *clue = &clues[order[i]];
        ok = receiver->row(receiver,
                           json_pack("[sosss]", phrase_heading(feature->key, feature).text,
                                     json_sprintf("%.2f", clue->weight),
                                     phrase_levels(feature, clue->real).text,
                                     phrase_levels(feature, clue->other).text, feature->meaning),
                           error);
    }
    return table_end(&table, ok);
}

bool comparison_print_clues(const Cli *cli, const Evaluation *evaluation, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < evaluation->series_count; i++) {
        Clue clues[FEATURE_COUNT];
        if (!series_clues(evaluation, i, clues)) {
            printf("\nThere is too little walking to tell %s from the real crowd.\n",
                   evaluation->series[i].label);
            continue;
        }
        printf("\nWhat gives %s away, with each feature's median (10%% to 90%%):\n\n",
               evaluation->series[i].label);
        ok = print_clues(cli, clues, error);
    }
    return ok;
}
