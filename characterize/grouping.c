#include "characterize/grouping.h"

#include "characterize/movement.h"
#include "core/memory.h"

// Starts are sorted by square cell and then by time, so that those near one in both space and time
// lie in a few short runs however long or wide the recording is.
static int compare_starts(const void *left, const void *right) {
    const Start *a = left, *b = right;
    double columns = floor(a->at.x / PARTNER_DISTANCE) - floor(b->at.x / PARTNER_DISTANCE);
    if (columns != 0)
        return columns < 0 ? -1 : 1;
    double rows = floor(a->at.y / PARTNER_DISTANCE) - floor(b->at.y / PARTNER_DISTANCE);
    if (rows != 0)
        return rows < 0 ? -1 : 1;
    if (a->tick != b->tick)
        return a->tick < b->tick ? -1 : 1;
    return (a->track > b->track) - (a->track < b->track);
}

// The first index in [low, high) whose start does not sort before `key`.
static size_t first_from(const Start *starts, size_t low, size_t high, Start key) {
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (compare_starts(&starts[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool start_together(const Start *a, const Start *b, ScoringMethod method) {
    double distance = vec2_distance(a->at, b->at);
    int64_t ticks = llabs(a->tick - b->tick);
    if (method == METHOD_PUBLISHED)
        return distance <= PARTNER_DISTANCE && ticks <= PARTNER_TICKS;
    return distance < PARTNER_DISTANCE && ticks < PARTNER_TICKS;
}

// The ticks spent within the social distance, weighted by how close the two are on average.
static double weighted_close_ticks(const Vec2 *a, const Vec2 *b, size_t count) {
    double total = 0;
    size_t close = 0;
    for (size_t i = 0; i < count; i++) {
        double distance = vec2_distance(a[i], b[i]);
        total += distance;
        close += distance < SOCIAL_DISTANCE;
    }
    return greater(0, 1 - total / (double)count / SOCIAL_DISTANCE) * (double)close;
}

static void add_partners(const Path *a, const Path *b, ScoringMethod method, Score *score_a,
                         Score *score_b) {
    // The paper pairs positions by time; the published scores pair them by index.
    bool by_time = method == METHOD_PAPER;
    int64_t lead = b->first_tick - a->first_tick;
    size_t from_a = by_time ? (size_t)(lead > 0 ? lead : 0) : method_first_index(method);
    size_t from_b = by_time ? (size_t)(lead < 0 ? -lead : 0) : from_a;
    if (from_a >= a->count || from_b >= b->count)
        return;
    size_t shared = a->count - from_a < b->count - from_b ? a->count - from_a : b->count - from_b;
    double together = weighted_close_ticks(a->at + from_a, b->at + from_b, shared);
    score_a->gds += together / (double)(by_time ? a->count : shared);
    score_b->gds += together / (double)(by_time ? b->count : shared);
    score_a->partners++;
    score_b->partners++;
}

typedef struct {
    const Recording *recording;
    const Start *starts; // [count], sorted
    size_t count;
    Scores *scores;
    Path own, partner; // only two tracks are resampled at a time, to keep memory small
} Pairing;

// Pairs a start with the later-sorting ones in the cell of `place`, so each pair is met once.
static bool pair_in_cell(Pairing *pairing, size_t index, Vec2 place, Error *error) {
    const Start *own = &pairing->starts[index];
    Start earliest = {0, own->tick - PARTNER_TICKS, place};
    Start latest = {SIZE_MAX, own->tick + PARTNER_TICKS, place};
    Scores *scores = pairing->scores;
    for (size_t i = first_from(pairing->starts, index + 1, pairing->count, earliest);
         i < pairing->count && compare_starts(&pairing->starts[i], &latest) < 0; i++) {
        const Start *other = &pairing->starts[i];
        if (!start_together(own, other, scores->method))
            continue;
        const Track *tracks = pairing->recording->tracks;
        if ((pairing->own.count == 0 &&
             !path_resample(&tracks[own->track], &pairing->own, error)) ||
            !path_resample(&tracks[other->track], &pairing->partner, error))
            return false;
        add_partners(&pairing->own, &pairing->partner, scores->method, &scores->items[own->track],
                     &scores->items[other->track]);
    }
    return true;
}

static Vec2 cell_centre(Vec2 at) {
    return (Vec2){(floor(at.x / PARTNER_DISTANCE) + 0.5) * PARTNER_DISTANCE,
                  (floor(at.y / PARTNER_DISTANCE) + 0.5) * PARTNER_DISTANCE};
}

bool grouping_score(const Recording *recording, Start *starts, size_t count, Scores *scores,
                    Error *error) {
    static const Vec2 CELLS_NOT_BEFORE[] = {{0, 0}, {0, 1}, {1, -1}, {1, 0}, {1, 1}};
    qsort(starts, count, sizeof *starts, compare_starts);
    Pairing pairing = {.recording = recording, .starts = starts, .count = count, .scores = scores};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        pairing.own.count = 0;
        Vec2 centre = cell_centre(starts[i].at);
        for (size_t k = 0; ok && k < COUNT_OF(CELLS_NOT_BEFORE); k++)
            ok = pair_in_cell(
                &pairing, i, vec2_add_scaled(centre, CELLS_NOT_BEFORE[k], PARTNER_DISTANCE), error);
    }
    for (size_t i = 0; i < scores->count; i++)
        if (scores->items[i].partners > 0)
            scores->items[i].gds /= scores->items[i].partners;
    path_free(&pairing.own);
    path_free(&pairing.partner);
    return ok;
}
