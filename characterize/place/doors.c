#include "characterize/place/doors.h"

#include "characterize/place/raster.h"
#include "core/memory.h"

// In seconds: a track that begins or ends this near the recording's start or end was cut by it.
static const double CUT_SECONDS = 0.5;
// At a door, the tracks that end within a reach are at least a share of those that pass within
// half of it. Where the tracker loses someone, nearly everybody else walks on.
static const double DOOR_REACH = 1, DOOR_SHARE = 0.15;
// Ends are doubted only while this share of the walks stays whole. A recording of short excerpts,
// or one shorter than a walk, shows no doors, and its tracks are taken as they are.
static const double LEAST_WHOLE = 0.35;
static const PatchRules DOOR_RULES = {MOST_DOORS, .grain = 0.4, .price = 12, .deviations = 2.5};
static const double NARROWEST_DOOR = 1;  // m
static const double THINNEST_AREA = 0.7; // m; a thinner door is a line

// In rising order of doubt.
typedef enum { END_AT_DOOR, END_LOST, END_CUT } EndKind;

typedef struct {
    EndKind first, last;
} Ends;

static bool judge_ends(const Visits *visits, Ends *ends, Error *error) {
    Raster passing = {0}, ending = {0};
    bool ok = raster_create(visits->bounds, DOOR_REACH / 4, &passing, error) &&
              raster_create(visits->bounds, DOOR_REACH / 4, &ending, error);
    for (size_t i = 0; ok && i < visits->count; i++) {
        const Visit *visit = &visits->items[i];
        if (visit->only_stands)
            continue;
        ends[i].first = visit->first.t < visits->start + CUT_SECONDS ? END_CUT : END_AT_DOOR;
        ends[i].last = visit->last.t > visits->end - CUT_SECONDS ? END_CUT : END_AT_DOOR;
        raster_count_points(&passing, i, visit->points, visit->count, DOOR_REACH / 2);
        if (ends[i].first != END_CUT)
            raster_count(&ending, i, visit->first.at, visit->first.at, DOOR_REACH);
        if (ends[i].last != END_CUT)
            raster_count(&ending, i, visit->last.at, visit->last.at, DOOR_REACH);
    }
    for (size_t i = 0; ok && i < 2 * visits->count; i++) {
        const Visit *visit = &visits->items[i / 2];
        EndKind *kind = i % 2 ? &ends[i / 2].last : &ends[i / 2].first;
        size_t cell = raster_cell(&passing, i % 2 ? visit->last.at : visit->first.at);
        if (*kind != END_CUT && ending.counts[cell] < DOOR_SHARE * passing.counts[cell])
            *kind = END_LOST;
    }
    raster_free(&passing);
    raster_free(&ending);
    return ok;
}

// The most doubtful kind of end that has to count as a door.
static EndKind kind_trusted(const Visits *visits, const Ends *ends) {
    double walks = 0, whole[END_CUT + 1] = {0};
    for (size_t i = 0; i < visits->count; i++)
        if (!visits->items[i].only_stands) {
            walks++;
            whole[ends[i].first > ends[i].last ? ends[i].first : ends[i].last]++;
        }
    if (whole[END_AT_DOOR] >= LEAST_WHOLE * walks)
        return END_AT_DOOR;
    return whole[END_AT_DOOR] + whole[END_LOST] >= LEAST_WHOLE * walks ? END_LOST : END_CUT;
}

static bool gather(Visits *visits, const Ends *ends, Spot *spots, Place *place, Error *error) {
    EndKind trusted = kind_trusted(visits, ends);
    size_t count = 0;
    for (size_t i = 0; i < visits->count; i++) {
        Visit *visit = &visits->items[i];
        double weight = 1 / (double)visit->party_size;
        if (!visit->only_stands && ends[i].first <= trusted)
            spots[visit->from = count++] = (Spot){visit->first.at, .weight = weight};
        if (!visit->only_stands && ends[i].last <= trusted)
            spots[visit->to = count++] = (Spot){visit->last.at, .weight = weight};
    }
    Patch areas[MOST_DOORS];
    if (!patches_find(spots, count, DOOR_RULES, areas, &place->door_count, error))
        return false;
    for (size_t i = 0; i < visits->count; i++) {
        Visit *visit = &visits->items[i];
        visit->from = visit->from == NOWHERE ? NOWHERE : spots[visit->from].patch;
        visit->to = visit->to == NOWHERE ? NOWHERE : spots[visit->to].patch;
    }
    for (size_t i = 0; i < place->door_count; i++) {
        Patch *area = &areas[i];
        area->half_length = greater(area->half_length, NARROWEST_DOOR / 2);
        area->half_width = area->half_width < THINNEST_AREA / 2 ? 0 : area->half_width;
        place->doors[i].area = *area;
    }
    return true;
}

bool doors_find(Visits *visits, Place *place, Error *error) {
    Ends *ends = NULL;
    Spot *spots = NULL;
    bool ok = ALLOCATE(ends, visits->count, error) && ALLOCATE(spots, 2 * visits->count, error) &&
              judge_ends(visits, ends, error) && gather(visits, ends, spots, place, error);
    free(ends);
    free(spots);
    return ok;
}
