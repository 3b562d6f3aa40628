#include "evaluate/findings.h"

#include "core/json.h"
#include "core/memory.h"

#include <stdio.h>

enum { KEY_CAPACITY = 64 };

static void put(json_t *row, const char *prefix, const Measure *measure, const char *suffix,
                double value) {
    char key[KEY_CAPACITY];
    snprintf(key, sizeof key, "%s%s%s", prefix, measure->key, suffix);
    bool counted = measure == &INDICATORS[INDICATOR_PEOPLE] && value == floor(value);
    json_object_set_new(row, key, counted ? json_integer((json_int_t)value) : json_measured(value));
}

static void put_mean(json_t *row, const char *prefix, const Measure *measure, Moments moments,
                     bool with_spread) {
    put(row, prefix, measure, "", moments_mean(moments));
    if (with_spread)
        put(row, prefix, measure, "_sd", spread_over_runs(moments));
}

// Scripts may count the columns of a CSV, so keys that release 0.1.0 lacked go after its own.
static void move_newer_keys_last(json_t *row) {
    static const char *const NEWER[] = {
        "ground", "told_apart", "real_in_view", "other_in_view", "other_copied", "passage",
        "flow",   "diagram",    "real_passage", "other_passage", "real_flow",    "other_flow"};
    static const char *const SUFFIXES[] = {"", "_sd"};
    for (size_t i = 0; i < COUNT_OF(NEWER); i++)
        for (size_t k = 0; k < COUNT_OF(SUFFIXES); k++) {
            char key[KEY_CAPACITY];
            snprintf(key, sizeof key, "%s%s", NEWER[i], SUFFIXES[k]);
            json_t *value = json_incref(json_object_get(row, key));
            if (json_object_del(row, key) == 0)
                json_object_set_new(row, key, value);
        }
}

static void put_series(json_t *row, const Evaluation *evaluation, const RunSeries *series,
                       bool with_spread) {
    for (size_t i = 0; i < DISTANCE_COUNT; i++)
        put_mean(row, "", &DISTANCES[i], series->distances[i], with_spread);
    for (size_t i = 0; i < DISTANCES_WITH_FLOOR; i++)
        put(row, "", &DISTANCES[i], "_floor", evaluation->floor.distances[i]);
    for (Indicator i = 0; i < INDICATOR_COUNT; i++) {
        if (i != INDICATOR_COPIED)
            put(row, "real_", &INDICATORS[i], "", evaluation->real.crowd.indicators[i]);
        put_mean(row, "other_", &INDICATORS[i], series->indicators[i], with_spread);
        if (i >= FIRST_RATIO_INDICATOR)
            put(row, "", &INDICATORS[i], "_ratio", ratio_to_real(evaluation, series, i));
    }
    json_object_set_new(row, "t_from", json_measured(evaluation->span.from));
    json_object_set_new(row, "t_to", json_measured(evaluation->span.to));
}

json_t *findings_numbers(const Evaluation *evaluation, const Side *run) {
    RunSeries alone = {0};
    run_series_add(&alone, run);
    json_t *row = json_object();
    put_series(row, evaluation, &alone, false);
    json_object_set_new(row, "matched", json_integer((json_int_t)run->comparison.matched));
    move_newer_keys_last(row);
    return row;
}

static json_t *describe(const Evaluation *evaluation, const Dataset *other) {
    const Dataset *real = &evaluation->real.dataset;
    return json_pack("{so so so so sb sb}", "real", json_text(real->name), "other",
                     json_text(other->name), "model", json_text(other->model), "settings",
                     json_text(other->settings), "paced", other->paced, "synthetic",
                     real->synthetic || other->synthetic);
}

json_t *findings_of_run(const Evaluation *evaluation, const Side *run) {
    json_t *row = describe(evaluation, &run->dataset);
    json_object_set_new(row, "seed",
                        run->dataset.model ? json_integer((json_int_t)run->dataset.seed)
                                           : json_null());
    json_object_update_new(row, findings_numbers(evaluation, run));
    return row;
}

json_t *findings_of_series(const Evaluation *evaluation, const RunSeries *series) {
    json_t *row = describe(evaluation, &evaluation->others[series->first].dataset);
    json_object_set_new(row, "runs", json_integer((json_int_t)series->runs));
    put_series(row, evaluation, series, true);
    move_newer_keys_last(row);
    return row;
}

json_t *findings_of_clues(const Evaluation *evaluation, size_t series) {
    static const char *const REAL_KEYS[LEVEL_COUNT] = {"real_p10", "real_median", "real_p90"};
    static const char *const OTHER_KEYS[LEVEL_COUNT] = {"other_p10", "other_median", "other_p90"};
    json_t *rows = json_array();
    Clue clues[FEATURE_COUNT];
    if (!series_clues(evaluation, series, clues))
        return rows;
    Feature order[FEATURE_COUNT];
    clues_rank(clues, order);
    const Dataset *other = &evaluation->others[evaluation->series[series].first].dataset;
    for (size_t i = 0; i < FEATURE_COUNT; i++) {
        const Clue *clue = &clues[order[i]];
        json_t *row =
            json_pack("{so so ss ss so}", "real", json_text(evaluation->real.dataset.name), "other",
                      json_text(other->name), "feature", FEATURES[order[i]].key, "unit",
                      FEATURES[order[i]].unit, "weight", json_measured(clue->weight));
        for (Level level = 0; level < LEVEL_COUNT; level++)
            json_object_set_new(row, REAL_KEYS[level], json_measured(clue->real[level]));
        for (Level level = 0; level < LEVEL_COUNT; level++)
            json_object_set_new(row, OTHER_KEYS[level], json_measured(clue->other[level]));
        json_array_append_new(rows, row);
    }
    return rows;
}
