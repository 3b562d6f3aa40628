#include "evaluate/findings.h"

#include "core/json.h"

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

static void put_series(json_t *row, const Evaluation *evaluation, const RunSeries *series,
                       bool with_spread) {
    for (size_t i = 0; i < DISTANCE_COUNT; i++)
        put_mean(row, "", &DISTANCES[i], series->distances[i], with_spread);
    for (size_t i = 0; i < DISTANCES_WITH_FLOOR; i++)
        put(row, "", &DISTANCES[i], "_floor", evaluation->floor.distances[i]);
    for (Indicator i = 0; i < INDICATOR_COUNT; i++) {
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
    return row;
}
