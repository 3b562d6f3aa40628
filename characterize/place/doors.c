#include "characterize/place/doors.h"

#include "characterize/place/raster.h"
#include "core/memory.h"

#include <string.h>

// In seconds: a track that begins or ends this near the recording's start or end was cut by it.
static const double CUT_SECONDS = 0.5;
// At a door, the tracks that end within a reach are at least a share of those that pass within
// half of it. Where the tracker loses someone, nearly everybody else walks on.
static const double DOOR_REACH = 1, DOOR_SHARE = 0.15;
// A few ends may lie together by chance, and count only where hardly anyone walks on.
static const double CHANCE_ENDS = 2, LONELY_SHARE = 0.6;
// Someone who is hidden for up to this many seconds turns up again about where they were heading,
// at about the same velocity: within a share of the way and a reach in metres, and within m/s.
static const double HIDDEN_SECONDS = 8, HEADING_SHARE = 0.25, HEADING_REACH = 0.5,
                    SAME_VELOCITY = 0.5;
// In metres. Nearer to the edge of the view, those who leave and those who come are strangers.
static const double EDGE = 1.5;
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

static Vec2 velocity_at(const Visit *visit, bool at_end) {
    size_t steps = (size_t)lesser((double)visit->count - 1, 1.2 / VISIT_STEP);
    const Vec2 *from = visit->points + (at_end ? visit->count - 1 - steps : 0);
    return vec2_scale(vec2_sub(from[steps], from[0]), 1 / ((double)steps * VISIT_STEP));
}

static bool carries_on(const Visit *earlier, const Visit *later) {
    Vec2 before = velocity_at(earlier, true), after = velocity_at(later, false);
    Vec2 way = vec2_scale(vec2_lerp(before, after, 0.5), later->first.t - earlier->last.t);
    return vec2_distance(before, after) < SAME_VELOCITY &&
           vec2_distance(vec2_add(earlier->last.at, way), later->first.at) <
               HEADING_REACH + HEADING_SHARE * vec2_length(way);
}

// Behind a pillar or a kiosk everyone's track ends, and yet it is no door.
static void find_hidden(const Visits *visits, Ends *ends) {
    Box inside = box_grown(visits->bounds, -EDGE);
    for (size_t i = 0; i < visits->count; i++) {
        const Visit *earlier = &visits->items[i];
        if (earlier->only_stands || !box_contains(inside, earlier->last.at))
            continue;
        for (size_t k = visits_first_after(visits, earlier->last.t);
             k < visits->count && visits->items[k].first.t < earlier->last.t + HIDDEN_SECONDS; k++)
            if (ends[k].first == END_AT_DOOR && box_contains(inside, visits->items[k].first.at) &&
                carries_on(earlier, &visits->items[k])) {
                ends[i].last = ends[k].first = END_LOST;
                break;
            }
    }
}

// Ingest names the later pieces of person 7's track 7~2, 7~3 and so on.
typedef struct {
    const char *person;
    size_t length; // of the name without that ending
    size_t visit;
} Piece;

static int compare_people(const Piece *a, const Piece *b) {
    return a->length != b->length ? (a->length > b->length) - (a->length < b->length)
                                  : strncmp(a->person, b->person, a->length);
}

static int compare_pieces(const void *left, const void *right) {
    const Piece *a = left, *b = right;
    int order = compare_people(a, b);
    return order ? order : (a->visit > b->visit) - (a->visit < b->visit);
}

// A gap in one person's track is no door either, unless they left the view and came back.
static bool find_gaps(const Visits *visits, Ends *ends, Error *error) {
    Piece *pieces = NULL;
    if (!ALLOCATE(pieces, visits->count, error))
        return false;
    for (size_t i = 0; i < visits->count; i++) {
        const char *person = visits->items[i].person, *ending = strrchr(person, '~');
        pieces[i] = (Piece){person, ending ? (size_t)(ending - person) : strlen(person), i};
    }
    qsort(pieces, visits->count, sizeof *pieces, compare_pieces);
    Box inside = box_grown(visits->bounds, -EDGE);
    for (size_t i = 1; i < visits->count; i++) {
        size_t earlier = pieces[i - 1].visit, later = pieces[i].visit;
        if (compare_people(&pieces[i - 1], &pieces[i]) != 0)
            continue;
        if (box_contains(inside, visits->items[earlier].last.at))
            ends[earlier].last = END_LOST;
        if (box_contains(inside, visits->items[later].first.at))
            ends[later].first = END_LOST;
    }
    free(pieces);
    return true;
}

static bool judge_ends(const Visits *visits, Ends *ends, Error *error) {
    Raster passing = {0}, ending = {0};
    bool ok = raster_create(visits->bounds, DOOR_REACH / 4, &passing, error) &&
              raster_create(visits->bounds, DOOR_REACH / 4, &ending, error);
    for (size_t i = 0; i < visits->count; i++) {
        const Visit *visit = &visits->items[i];
        ends[i].first = visit->first.t < visits->start + CUT_SECONDS ? END_CUT : END_AT_DOOR;
        ends[i].last = visit->last.t > visits->end - CUT_SECONDS ? END_CUT : END_AT_DOOR;
    }
    ok = ok && find_gaps(visits, ends, error);
    find_hidden(visits, ends);
    for (size_t i = 0; ok && i < visits->count; i++) {
        const Visit *visit = &visits->items[i];
        if (visit->only_stands)
            continue;
        raster_count_points(&passing, i, visit->points, visit->count, DOOR_REACH / 2);
        if (ends[i].first == END_AT_DOOR)
            raster_count(&ending, i, visit->first.at, visit->first.at, DOOR_REACH);
        if (ends[i].last == END_AT_DOOR)
            raster_count(&ending, i, visit->last.at, visit->last.at, DOOR_REACH);
    }
    for (size_t i = 0; ok && i < 2 * visits->count; i++) {
        const Visit *visit = &visits->items[i / 2];
        EndKind *kind = i % 2 ? &ends[i / 2].last : &ends[i / 2].first;
        size_t cell = raster_cell(&passing, i % 2 ? visit->last.at : visit->first.at);
        double ended = ending.counts[cell], passed = passing.counts[cell];
        if (*kind != END_CUT &&
            ended < lesser(CHANCE_ENDS + DOOR_SHARE * passed, LONELY_SHARE * passed))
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
