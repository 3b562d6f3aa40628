#include "evaluate/evaluation.h"

#include "core/memory.h"
#include "core/text.h"
#include "evaluate/ground.h"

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

// What the agents knew of the real people. NULL for a crowd that Footfall did not simulate.
static const char *protocol_of(const Side *side) {
    const Dataset *dataset = &side->dataset;
    if (!dataset->model || dataset->format)
        return NULL;
    if (side->comparison.matched == 0)
        return "new crowd";
    if (dataset->paced)
        return "paced";
    return dataset->settings && strstr(dataset->settings, "w_comp=") ? "blind" : "told";
}

// What may follow a model's name, from least to most particular.
typedef enum { DETAIL_NONE, DETAIL_PROTOCOL, DETAIL_SETTINGS, DETAIL_NAME } Detail;

static const char *detail_of(const Side *side, Detail detail) {
    if (detail == DETAIL_PROTOCOL)
        return side->dataset.paced ? NULL : protocol_of(side); // its caveat says so
    return detail == DETAIL_SETTINGS ? side->dataset.settings
           : detail == DETAIL_NAME   ? side->dataset.name
                                     : NULL;
}

// A policy file goes without its folder. The baseline, which is not stored, keeps its own name.
static const char *model_name(const Dataset *dataset) {
    if (!dataset->model || !dataset->id)
        return dataset->name;
    const char *slash = strrchr(dataset->model, '/');
    return slash ? slash + 1 : dataset->model;
}

static bool is_distinct(const Evaluation *evaluation, const Side *own, Detail detail) {
    for (size_t i = 0; i < evaluation->series_count; i++) {
        const Side *other = &evaluation->others[evaluation->series[i].first];
        if (other != own && same_text(model_name(&own->dataset), model_name(&other->dataset)) &&
            own->dataset.paced == other->dataset.paced &&
            same_text(detail_of(own, detail), detail_of(other, detail)))
            return false;
    }
    return true;
}

static bool label_series(const Evaluation *evaluation, RunSeries *series, Error *error) {
    const Side *first = &evaluation->others[series->first];
    Detail detail = DETAIL_NONE;
    while (first->dataset.model && detail < DETAIL_NAME && !is_distinct(evaluation, first, detail))
        detail++;
    const char *addition = detail_of(first, detail);
    series->protocol = protocol_of(first);
    return text_format(&series->label, error, "%s%s%s%s", model_name(&first->dataset),
                       addition ? ", " : "", addition ? addition : "",
                       dataset_caveat(&first->dataset));
}

bool evaluation_set_region(Evaluation *evaluation, const char *wkt, const char *area_wkt,
                           Error *error) {
    Side *real = &evaluation->real;
    if (!region_read(wkt, area_wkt, &real->scene, &evaluation->region, error) ||
        !region_measure(&evaluation->region, &real->crowd, &real->diagram, error))
        return false;
    bool passed = !isnan(real->crowd.indicators[INDICATOR_PASSAGE]);
    return (passed && real->diagram.count > 0) ||
           FAIL(error, "%s: nobody in %s enters it; 'footfall env' draws where they walk",
                passed ? "--area" : "--region", real->dataset.name);
}

static double relative_error(const Side *real, const Side *other, Indicator indicator) {
    return fabs(other->crowd.indicators[indicator] / real->crowd.indicators[indicator] - 1);
}

static bool compare_in_region(const Evaluation *evaluation, Side *other, Error *error) {
    if (!region_measure(&evaluation->region, &other->crowd, &other->diagram, error))
        return false;
    double *distances = other->comparison.distances;
    distances[DISTANCE_PASSAGE] = relative_error(&evaluation->real, other, INDICATOR_PASSAGE);
    distances[DISTANCE_FLOW] = relative_error(&evaluation->real, other, INDICATOR_FLOW);
    distances[DISTANCE_DIAGRAM] = diagram_gap(&evaluation->real.diagram, &other->diagram);
    return true;
}

static bool compare_with_real(const Evaluation *evaluation, Side *other, Error *error) {
    const Crowd *real = &evaluation->real.crowd;
    if (!crowds_compare(real, &other->crowd, &other->comparison, error) ||
        !copied_share(real, &other->crowd, &other->crowd.indicators[INDICATOR_COPIED], error))
        return false;
    other->verdict.told_apart = NAN;
    if (evaluation->classify &&
        !classifier_judge(real, &other->crowd, other->comparison.matched > 0,
                          evaluation->floor.seed, &other->verdict, error))
        return false;
    other->comparison.distances[DISTANCE_TOLD_APART] = other->verdict.told_apart;
    return !region_is_set(&evaluation->region) || compare_in_region(evaluation, other, error);
}

bool evaluation_add(Evaluation *evaluation, Side *other, Error *error) {
    if (!compare_with_real(evaluation, other, error) ||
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
    bool ok = true;
    for (size_t i = 0; ok && i < evaluation->series_count; i++)
        ok = label_series(evaluation, &evaluation->series[i], error);
    return ok;
}

bool evaluation_has_distance(const Evaluation *evaluation, Distance distance) {
    for (size_t i = 0; i < evaluation->other_count; i++)
        if (evaluation->others[i].dataset.id &&
            !isnan(evaluation->others[i].comparison.distances[distance]))
            return true;
    return distance < DISTANCES_WITH_FLOOR;
}

bool evaluation_has_indicator(const Evaluation *evaluation, Indicator indicator) {
    return region_is_set(&evaluation->region) ||
           (indicator != INDICATOR_PASSAGE && indicator != INDICATOR_FLOW);
}

bool series_clues(const Evaluation *evaluation, size_t series, Clue clues[FEATURE_COUNT]) {
    for (size_t feature = 0; feature < FEATURE_COUNT; feature++) {
        Moments weight = {0}, real[LEVEL_COUNT] = {0}, other[LEVEL_COUNT] = {0};
        for (size_t i = 0; i < evaluation->other_count; i++) {
            const Side *run = &evaluation->others[i];
            if (run->series != series || isnan(run->verdict.told_apart))
                continue;
            const Clue *clue = &run->verdict.clues[feature];
            moments_add(&weight, clue->weight);
            for (Level level = 0; level < LEVEL_COUNT; level++) {
                moments_add(&real[level], clue->real[level]);
                moments_add(&other[level], clue->other[level]);
            }
        }
        clues[feature].weight = moments_mean(weight);
        for (Level level = 0; level < LEVEL_COUNT; level++) {
            clues[feature].real[level] = moments_mean(real[level]);
            clues[feature].other[level] = moments_mean(other[level]);
        }
    }
    return evaluation->series[series].distances[DISTANCE_TOLD_APART].count > 0;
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
    free(side->diagram.points);
    bytes_free(&side->picture.png);
    body_tracks_free(&side->bodies);
    stop_uses_free(&side->stops);
    *side = (Side){0};
}

void evaluation_free(Evaluation *evaluation) {
    region_free(&evaluation->region);
    side_free(&evaluation->real);
    for (size_t i = 0; i < evaluation->other_count; i++)
        side_free(&evaluation->others[i]);
    for (size_t i = 0; i < evaluation->series_count; i++)
        free(evaluation->series[i].label);
    free(evaluation->others);
    free(evaluation->series);
    *evaluation = (Evaluation){0};
}
