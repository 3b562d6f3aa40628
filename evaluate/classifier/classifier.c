#include "evaluate/classifier/classifier.h"

#include "core/memory.h"
#include "evaluate/classifier/trees.h"

// Each crowd is cut into SPANS of time, and each span is tested by trees that learned from the
// others. A person goes whole to the span in which they enter, so that nobody is both learned from
// and tested. Only where all are there from the start is it their glimpses that are dealt out.
enum { SPANS = 4, SIDES = 2 };
enum { LEAST_TRAINED = 40, LEAST_TESTED = 10 }; // glimpses of each crowd
static const double LEVEL_SHARES[LEVEL_COUNT] = {0.1, 0.5, 0.9};

typedef struct {
    double score;
    bool positive;
} Guess;

// The examples are the real crowd's glimpses, and then the other's, which are the positive ones.
typedef struct {
    Glimpses sides[SIDES];
    Examples examples;
    bool by_entrance;
    double edges[SIDES][SPANS + 1];
    // Room to work in, [examples] each.
    double *sorted;
    uint32_t *rows;
    Guess *guesses;
    Forest *forest;
} Trial;

static const Glimpse *glimpse_of(const Trial *trial, size_t row) {
    size_t reals = trial->sides[0].count;
    return row < reals ? &trial->sides[0].items[row] : &trial->sides[1].items[row - reals];
}

static int compare_numbers(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static double quantile(const double *sorted, size_t count, double share) {
    return count ? sorted[(size_t)(share * (double)(count - 1))] : NAN;
}

// Returns how many of the glimpses have the feature.
static size_t sort_feature(const Glimpses *glimpses, Feature feature, double *sorted) {
    size_t count = 0;
    for (size_t i = 0; i < glimpses->count; i++)
        if (!isnan(glimpses->items[i].values[feature]))
            sorted[count++] = glimpses->items[i].values[feature];
    qsort(sorted, count, sizeof *sorted, compare_numbers);
    return count;
}

// Half of the edges are each crowd's quantiles. A missing value has the last bin to itself.
static void bin_feature(Trial *trial, Feature feature, Clue *clue) {
    enum { EDGES_PER_SIDE = (VALUE_BINS - 2) / SIDES, EDGES = SIDES * EDGES_PER_SIDE };
    double edges[EDGES];
    for (size_t side = 0; side < SIDES; side++) {
        size_t count = sort_feature(&trial->sides[side], feature, trial->sorted);
        for (Level level = 0; level < LEVEL_COUNT; level++)
            (side ? clue->other : clue->real)[level] =
                quantile(trial->sorted, count, LEVEL_SHARES[level]);
        for (size_t i = 0; i < EDGES_PER_SIDE; i++)
            edges[side * EDGES_PER_SIDE + i] =
                count ? quantile(trial->sorted, count, (double)(i + 1) / (EDGES_PER_SIDE + 1)) : 0;
    }
    for (size_t row = 0; row < trial->examples.count; row++) {
        double value = glimpse_of(trial, row)->values[feature];
        int bin = 0;
        for (size_t i = 0; i < EDGES; i++)
            bin += value > edges[i];
        trial->examples.bins[row * FEATURE_COUNT + feature] =
            (uint8_t)(isnan(value) ? VALUE_BINS - 1 : bin);
    }
}

static double time_of(const Glimpse *glimpse, bool by_entrance) {
    return (double)(by_entrance ? glimpse->entered : glimpse->start);
}

// Span i holds the frames after edges[i], up to and with edges[i + 1].
static void find_edges(const Trial *trial, size_t side, bool by_entrance, double edges[SPANS + 1]) {
    const Glimpses *glimpses = &trial->sides[side];
    for (size_t i = 0; i < glimpses->count; i++)
        trial->sorted[i] = time_of(&glimpses->items[i], by_entrance);
    qsort(trial->sorted, glimpses->count, sizeof *trial->sorted, compare_numbers);
    edges[0] = -INFINITY;
    for (size_t i = 1; i < SPANS; i++)
        edges[i] = quantile(trial->sorted, glimpses->count, (double)i / SPANS);
    edges[SPANS] = INFINITY;
}

// Whether people come one after another, so that cutting by entrance also parts them in time.
static bool entrances_are_spread(const Trial *trial, size_t side) {
    double entrances[SPANS + 1], starts[SPANS + 1];
    find_edges(trial, side, true, entrances);
    find_edges(trial, side, false, starts);
    return entrances[SPANS - 1] - entrances[1] > (starts[SPANS - 1] - starts[1]) / 2;
}

static void cut_into_spans(Trial *trial, bool same_clock) {
    trial->by_entrance =
        entrances_are_spread(trial, 0) && (same_clock || entrances_are_spread(trial, 1));
    for (size_t side = 0; side < SIDES; side++)
        find_edges(trial, same_clock ? 0 : side, trial->by_entrance, trial->edges[side]);
}

// In the span, or within `margin` frames of it.
static bool is_in_span(const Trial *trial, size_t row, size_t span, double margin) {
    const double *edges = trial->edges[trial->examples.positive[row]];
    double time = time_of(glimpse_of(trial, row), trial->by_entrance);
    return time > edges[span] - margin && time <= edges[span + 1] + margin;
}

static int compare_guesses(const void *left, const void *right) {
    const Guess *a = left, *b = right;
    return (a->score > b->score) - (a->score < b->score);
}

// The chance that a positive example scores above a negative one. A tie counts half.
static double area_under_curve(Guess *guesses, const size_t counts[SIDES]) {
    size_t count = counts[0] + counts[1];
    qsort(guesses, count, sizeof *guesses, compare_guesses);
    double wins = 0, negatives_below = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        double tied[SIDES] = {0};
        for (; end < count && guesses[end].score == guesses[first].score; end++)
            tied[guesses[end].positive]++;
        wins += tied[1] * (negatives_below + tied[0] / 2);
        negatives_below += tied[0];
    }
    return wins / ((double)counts[0] * (double)counts[1]);
}

// Sums over the spans, each weighted by the number of its glimpses.
typedef struct {
    double glimpses, area, weights[FEATURE_COUNT];
} Tally;

static void test_span(const Trial *trial, size_t span, const size_t tested[SIDES], Tally *tally) {
    double shares[SIDES][FEATURE_COUNT] = {0};
    size_t count = 0;
    for (size_t row = 0; row < trial->examples.count; row++) {
        if (!is_in_span(trial, row, span, 0))
            continue;
        bool positive = trial->examples.positive[row];
        const uint8_t *bins = trial->examples.bins + row * FEATURE_COUNT;
        trial->guesses[count++] =
            (Guess){forest_score(trial->forest, bins, shares[positive]), positive};
    }
    tally->glimpses += (double)count;
    tally->area += (double)count * area_under_curve(trial->guesses, tested);
    for (size_t i = 0; i < FEATURE_COUNT; i++)
        tally->weights[i] +=
            (double)count * (shares[1][i] / (double)tested[1] - shares[0][i] / (double)tested[0]);
}

static bool try_span(Trial *trial, size_t span, uint64_t seed, Tally *tally, Error *error) {
    size_t trained = 0, learned[SIDES] = {0}, tested[SIDES] = {0};
    double overlap = trial->by_entrance ? 0 : GLIMPSE_FRAMES;
    for (size_t row = 0; row < trial->examples.count; row++) {
        tested[trial->examples.positive[row]] += is_in_span(trial, row, span, 0);
        if (is_in_span(trial, row, span, overlap))
            continue;
        learned[trial->examples.positive[row]]++;
        trial->rows[trained++] = (uint32_t)row;
    }
    for (size_t side = 0; side < SIDES; side++)
        if (tested[side] < LEAST_TESTED || learned[side] < LEAST_TRAINED)
            return true;
    if (!forest_fit(trial->forest, &trial->examples, trial->rows, trained,
                    random_stream(seed, "trees", span), error))
        return false;
    test_span(trial, span, tested, tally);
    return true;
}

static bool make_room(Trial *trial, Error *error) {
    size_t count = trial->sides[0].count + trial->sides[1].count;
    trial->examples = (Examples){.count = count, .features = FEATURE_COUNT};
    return ALLOCATE(trial->examples.bins, count * FEATURE_COUNT, error) &&
           ALLOCATE(trial->examples.positive, count, error) &&
           ALLOCATE(trial->sorted, count, error) && ALLOCATE(trial->rows, count, error) &&
           ALLOCATE(trial->guesses, count, error) && ALLOCATE(trial->forest, 1, error);
}

static void trial_free(Trial *trial) {
    for (size_t side = 0; side < SIDES; side++)
        free(trial->sides[side].items);
    free(trial->examples.bins);
    free(trial->examples.positive);
    free(trial->sorted);
    free(trial->rows);
    free(trial->guesses);
    free(trial->forest);
}

bool classifier_judge(const Crowd *real, const Crowd *other, bool same_clock, uint64_t seed,
                      Verdict *verdict, Error *error) {
    Trial trial = {0};
    Tally tally = {0};
    bool ok = glimpses_take(real, seed, &trial.sides[0], error) &&
              glimpses_take(other, seed, &trial.sides[1], error) && make_room(&trial, error);
    for (Feature feature = 0; ok && feature < FEATURE_COUNT; feature++)
        bin_feature(&trial, feature, &verdict->clues[feature]);
    for (size_t row = trial.sides[0].count; ok && row < trial.examples.count; row++)
        trial.examples.positive[row] = true;
    if (ok)
        cut_into_spans(&trial, same_clock);
    for (size_t span = 0; ok && span < SPANS; span++)
        ok = try_span(&trial, span, seed, &tally, error);
    trial_free(&trial);
    verdict->told_apart = tally.glimpses > 0 ? tally.area / tally.glimpses : NAN;
    for (size_t i = 0; i < FEATURE_COUNT; i++)
        verdict->clues[i].weight = tally.glimpses > 0 ? tally.weights[i] / tally.glimpses : NAN;
    return ok;
}

void clues_rank(const Clue clues[FEATURE_COUNT], Feature order[FEATURE_COUNT]) {
    for (Feature feature = 0; feature < FEATURE_COUNT; feature++) {
        size_t place = feature;
        for (; place > 0 && clues[order[place - 1]].weight < clues[feature].weight; place--)
            order[place] = order[place - 1];
        order[place] = feature;
    }
}
