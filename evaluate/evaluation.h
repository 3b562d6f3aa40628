// One real crowd, the crowds compared with it, and those grouped into models.
#pragma once

#include "core/clip_set.h"
#include "core/dataset.h"
#include "core/moments.h"
#include "core/picture.h"
#include "core/scene.h"
#include "core/visit.h"
#include "evaluate/classifier/classifier.h"
#include "evaluate/compare.h"
#include "evaluate/noise.h"
#include "evaluate/region.h"

// Zero is empty, and may be freed.
typedef struct {
    Dataset dataset; // id 0 for a baseline that was simulated only for this evaluation
    Scene scene;
    Crowd crowd;
    Diagram diagram;       // if the evaluation has a region
    BodyTracks bodies;     // loaded only for a playback
    GroundPicture picture; // loaded only for a page, and only the real crowd's
    StopUses stops;        // loaded only for a page
    Comparison comparison; // with the real crowd
    Verdict verdict;       // of the classifier, if it was asked
    size_t series;         // index into the evaluation's
} Side;

// Runs that differ only in their seed. Any other dataset is a series by itself.
typedef struct {
    char *label; // its model, with what tells it from other series of that model and any caveat
    const char *protocol; // "told", "blind", "paced" or "new crowd"; NULL if that is not known
    size_t first;         // index of its first run among the others
    size_t runs;
    Moments distances[DISTANCE_COUNT], indicators[INDICATOR_COUNT];
} RunSeries;

// Start from zero and set `span`, `classify`, `real` and `floor`.
typedef struct {
    Span span;
    bool classify; // whether to measure told_apart, which draws on the floor's seed
    Region region;
    Side real;
    NoiseFloor floor;
    Side *others;
    size_t other_count, other_capacity;
    RunSeries *series; // in order of first appearance
    size_t series_count, series_capacity;
} Evaluation;

// Optional, after `real` is set and before any other is added. `area_wkt` may be NULL.
bool evaluation_set_region(Evaluation *evaluation, const char *wkt, const char *area_wkt,
                           Error *error);
// Compares `other` with the real crowd. On success takes it over and leaves it zero.
bool evaluation_add(Evaluation *evaluation, Side *other, Error *error);
void evaluation_free(Evaluation *evaluation);
void side_free(Side *side);

// Whether there is anything to show: some measures need a region, or the same people. The
// baseline alone is no reason to show one.
bool evaluation_has_distance(const Evaluation *evaluation, Distance distance);
bool evaluation_has_indicator(const Evaluation *evaluation, Indicator indicator);

// The mean of its runs' clues. False if the classifier judged none of them.
bool series_clues(const Evaluation *evaluation, size_t series, Clue clues[FEATURE_COUNT]);

// Counts a run into a series' means.
void run_series_add(RunSeries *series, const Side *run);
// The standard deviation over runs; NaN for fewer than two.
double spread_over_runs(Moments moments);
// NaN if the real crowd's is zero.
double ratio_to_real(const Evaluation *evaluation, const RunSeries *series, Indicator indicator);
