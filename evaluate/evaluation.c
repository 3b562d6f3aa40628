#include "evaluate/evaluation.h"

#include "core/memory.h"
#include "core/text.h"

#include <string.h>

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool differ_only_in_seed(const Dataset *a, const Dataset *b) {
    return a->model && a->seed != b->seed && a->paced == b->paced &&
           same_text(a->model, b->model) && same_text(a->settings, b->settings) &&
           same_text(a->origin, b->origin) && same_text(a->source, b->source) &&
           same_text(a->checksum, b->checksum);
}

// series_count if the dataset belongs to none yet.
static size_t find_series(const Evaluation *evaluation, const Dataset *dataset) {
    for (size_t series = 0; series < evaluation->series_count; series++) {
        bool belongs = true;
        for (size_t i = 0; belongs && i < evaluation->other_count; i++)
            belongs = evaluation->others[i].series != series ||
                      differ_only_in_seed(&evaluation->others[i].dataset, dataset);
        if (belongs)
            return series;
    }
    return evaluation->series_count;
}

void run_series_add(RunSeries *series, const Side *run) {
    series->runs++;
    for (size_t i = 0; i < DISTANCE_COUNT; i++)
        moments_add(&series->distances[i], run->comparison.distances[i]);
    for (size_t i = 0; i < INDICATOR_COUNT; i++)
        moments_add(&series->indicators[i], run->crowd.indicators[i]);
}

// Named after its first run, since two series may well share a model.
static bool label_series(RunSeries *series, const Dataset *first, Error *error) {
    if (series->runs == 1)
        return dataset_label(first, &series->label, error);
    return text_format(&series->label, error, "%s +%zu seed%s%s", first->name, series->runs - 1,
                       series->runs > 2 ? "s" : "", dataset_caveat(first));
}

bool evaluation_add(Evaluation *evaluation, Side *other, Error *error) {
    if (!crowds_compare(&evaluation->real.crowd, &other->crowd, &other->comparison, error) ||
        !RESERVE(evaluation->others, evaluation->other_capacity, evaluation->other_count + 1,
                 error) ||
        !RESERVE(evaluation->series, evaluation->series_capacity, evaluation->series_count + 1,
                 error))
        return false;
    other->series = find_series(evaluation, &other->dataset);
    if (other->series == evaluation->series_count)
        evaluation->series[evaluation->series_count++] =
            (RunSeries){.first = evaluation->other_count};
    RunSeries *series = &evaluation->series[other->series];
    run_series_add(series, other);
    evaluation->others[evaluation->other_count++] = *other;
    *other = (Side){0};
    return label_series(series, &evaluation->others[series->first].dataset, error);
}

double spread_over_runs(Moments moments) {
    return moments.count > 1 ? moments_deviation(moments) : NAN;
}

double ratio_to_real(const Evaluation *evaluation, const RunSeries *series, Indicator indicator) {
    // Rounding leaves a trace of change even in a perfectly steady walk.
    static const double PRACTICALLY_ZERO = 1e-6;
    double real = evaluation->real.crowd.indicators[indicator];
    return real > PRACTICALLY_ZERO ? moments_mean(series->indicators[indicator]) / real : NAN;
}

void side_free(Side *side) {
    dataset_free(&side->dataset);
    scene_free(&side->scene);
    crowd_free(&side->crowd);
    body_tracks_free(&side->bodies);
    *side = (Side){0};
}

void evaluation_free(Evaluation *evaluation) {
    side_free(&evaluation->real);
    for (size_t i = 0; i < evaluation->other_count; i++)
        side_free(&evaluation->others[i]);
    for (size_t i = 0; i < evaluation->series_count; i++)
        free(evaluation->series[i].label);
    free(evaluation->others);
    free(evaluation->series);
    *evaluation = (Evaluation){0};
}
