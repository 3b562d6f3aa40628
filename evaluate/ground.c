#include "evaluate/ground.h"

#include "core/memory.h"
#include "core/moments.h"

static const double COPY_DISTANCE = 0.1; // m
enum {
    SHORTEST_COPY = 2 * TICKS_PER_SECOND / TICKS_PER_FRAME, // frames
    MOST_TRACKS_TRIED = 2000,
};

// Metres that one person walked in one cell without leaving it.
typedef struct {
    Vec2 cell;
    double metres;
    bool real;
} Visit;

typedef struct {
    Visit *items;
    size_t count, capacity;
} Visits;

static bool same_cell(Vec2 a, Vec2 b) {
    return a.x == b.x && a.y == b.y;
}

static bool add_visits(const Crowd *crowd, bool real, Visits *visits, double *total, Error *error) {
    size_t first = visits->count;
    for (size_t i = 0; i < crowd->count; i++) {
        const CrowdMember *member = &crowd->members[i];
        for (size_t k = 1; member->measured && k < member->count; k++) {
            Vec2 from = member->samples[k - 1].at, to = member->samples[k].at;
            Vec2 middle = vec2_lerp(from, to, 0.5), cell = {floor(middle.x), floor(middle.y)};
            if (visits->count == first || !same_cell(visits->items[visits->count - 1].cell, cell)) {
                if (!RESERVE(visits->items, visits->capacity, visits->count + 1, error))
                    return false;
                visits->items[visits->count++] = (Visit){cell, 0, real};
            }
            visits->items[visits->count - 1].metres += vec2_distance(from, to);
            *total += vec2_distance(from, to);
        }
    }
    return true;
}

static int compare_visits(const void *left, const void *right) {
    const Visit *a = left, *b = right;
    if (a->cell.x != b->cell.x)
        return a->cell.x < b->cell.x ? -1 : 1;
    if (a->cell.y != b->cell.y)
        return a->cell.y < b->cell.y ? -1 : 1;
    return (a->metres > b->metres) - (a->metres < b->metres);
}

bool ground_distance(const Crowd *real, const Crowd *other, double *distance, Error *error) {
    Visits visits = {0};
    double real_total = 0, other_total = 0;
    bool ok = add_visits(real, true, &visits, &real_total, error) &&
              add_visits(other, false, &visits, &other_total, error);
    *distance = NAN;
    if (ok && visits.items && real_total > 0 && other_total > 0) {
        qsort(visits.items, visits.count, sizeof *visits.items, compare_visits);
        *distance = 0;
        for (size_t first = 0, end = 0; first < visits.count; first = end) {
            double metres[2] = {0};
            for (;
                 end < visits.count && same_cell(visits.items[end].cell, visits.items[first].cell);
                 end++)
                metres[visits.items[end].real] += visits.items[end].metres;
            *distance += fabs(metres[true] / real_total - metres[false] / other_total) / 2;
        }
    }
    free(visits.items);
    return ok;
}

static Box bounds_of(const CrowdMember *member) {
    Box box = box_empty();
    for (size_t i = 0; i < member->count; i++)
        box = box_including(box, member->samples[i].at);
    return box;
}

// Another clock may give a copy one more sample at either end, so those two are not compared. Its
// second sample is laid on `tick`, counted from the original's first sample.
static bool follows(const CrowdMember *copy, const CrowdMember *original, size_t tick) {
    const CrowdSample *samples = original->samples + tick / TICKS_PER_FRAME;
    double phase = (double)(tick % TICKS_PER_FRAME) / TICKS_PER_FRAME;
    for (size_t i = 0; i + 2 < copy->count; i++)
        if (vec2_distance(vec2_lerp(samples[i].at, samples[i + 1].at, phase),
                          copy->samples[i + 1].at) > COPY_DISTANCE)
            return false;
    return true;
}

// `reaches` holds each real member's bounds, grown by what a copy can lie outside them.
static bool is_copy(const CrowdMember *member, const Crowd *real, const Box *reaches) {
    Box own = bounds_of(&(CrowdMember){.samples = member->samples + 1, .count = member->count - 2});
    for (size_t i = 0; i < real->count; i++) {
        const CrowdMember *original = &real->members[i];
        if (!box_contains(reaches[i], own.min) || !box_contains(reaches[i], own.max))
            continue;
        for (size_t tick = 0; tick / TICKS_PER_FRAME + member->count - 1 <= original->count; tick++)
            if (follows(member, original, tick))
                return true;
    }
    return false;
}

bool copied_share(const Crowd *real, const Crowd *other, double *share, Error *error) {
    Box *reaches = NULL;
    if (!ALLOCATE(reaches, real->count, error))
        return false;
    for (size_t i = 0; i < real->count; i++)
        reaches[i] = box_grown(bounds_of(&real->members[i]), COPY_DISTANCE);
    Moments copies = {0};
    size_t stride = (size_t)other->indicators[INDICATOR_PEOPLE] / MOST_TRACKS_TRIED + 1;
    for (size_t i = 0, eligible = 0; i < other->count; i++) {
        const CrowdMember *member = &other->members[i];
        if (member->measured && member->count >= SHORTEST_COPY && eligible++ % stride == 0)
            moments_add(&copies, is_copy(member, real, reaches));
    }
    free(reaches);
    *share = moments_mean(copies);
    return true;
}
