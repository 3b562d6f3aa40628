#include "characterize/place/visits.h"

#include "core/memory.h"
#include "core/moments.h"

// In steps. Speed is taken over twice the first, which hides the sway of a head. A halt lasts the
// second at least, and a stretch of walking the third.
enum { SPEED_REACH = 3, SHORTEST_HALT = 10, STRETCH = 10, FEWEST_POINTS = 3 };

static const double HALTING_SPEED = 0.2; // m/s
static const double SAME_HALT = 1;       // m; shuffling this far does not end a halt
static const double STANDING_ROOM = 1.5; // m; someone who mostly halts and walks less only stands
static const double SHAPE_GRAIN = 0.4;   // m; a shape ignores smaller movements

static bool resample(const Track *track, Visit *visit, Error *error) {
    const Sample *samples = track->samples;
    visit->first = samples[0];
    visit->last = samples[track->count - 1];
    visit->first_step = (int64_t)ceil(visit->first.t / VISIT_STEP - 1e-6);
    visit->count =
        (size_t)((int64_t)floor(visit->last.t / VISIT_STEP + 1e-6) - visit->first_step + 1);
    if (!ALLOCATE(visit->points, visit->count, error))
        return false;
    for (size_t i = 0, k = 1; i < visit->count; i++) {
        double t = (double)(visit->first_step + (int64_t)i) * VISIT_STEP;
        while (k + 1 < track->count && samples[k].t < t)
            k++;
        double share = (t - samples[k - 1].t) / (samples[k].t - samples[k - 1].t);
        visit->points[i] = vec2_lerp(samples[k - 1].at, samples[k].at, clamp(share, 0, 1));
    }
    return true;
}

static double speed_at(const Visit *visit, size_t point) {
    size_t from = point > SPEED_REACH ? point - SPEED_REACH : 0;
    size_t to = point + SPEED_REACH < visit->count ? point + SPEED_REACH : visit->count - 1;
    return vec2_distance(visit->points[from], visit->points[to]) /
           ((double)(to - from) * VISIT_STEP);
}

static bool add_halt(Visit *visit, size_t from, size_t end, double seconds, Error *error) {
    Halt halt = {visit->points[(from + end) / 2], seconds, (from + end) / 2, NOWHERE};
    if (visit->halt_count > 0 &&
        vec2_distance(visit->halts[visit->halt_count - 1].at, halt.at) < SAME_HALT) {
        Halt *latest = &visit->halts[visit->halt_count - 1];
        latest->seconds += seconds;
        latest->at = vec2_lerp(latest->at, halt.at, seconds / latest->seconds);
        return true;
    }
    if (!RESERVE(visit->halts, visit->halt_capacity, visit->halt_count + 1, error))
        return false;
    visit->halts[visit->halt_count++] = halt;
    return true;
}

static bool find_halts(Visit *visit, Error *error) {
    double step = visit_seconds(visit) / (double)visit->count;
    Moments stretch = {0}, stretches = {0};
    for (size_t from = 0, end = 0; from < visit->count; from = end) {
        while (end < visit->count && speed_at(visit, end) < HALTING_SPEED)
            end++;
        if (end - from >= SHORTEST_HALT) {
            if (!add_halt(visit, from, end, (double)(end - from) * step, error))
                return false;
            continue;
        }
        end += end == from;
        for (size_t i = from; i < end; i++) {
            visit->walking_seconds += step;
            visit->walked += speed_at(visit, i) * step;
            moments_add(&stretch, speed_at(visit, i));
            if (stretch.count == STRETCH) {
                moments_add(&stretches, stretch.mean);
                stretch = (Moments){0};
            }
        }
    }
    visit->unsteadiness = stretches.count > 1 ? moments_deviation(stretches) : NAN;
    visit->only_stands =
        visit->walked < STANDING_ROOM &&
        (visit->walking_seconds < visit_seconds(visit) / 2 || visit_speed(visit) < HALTING_SPEED);
    return true;
}

// The next corner of the walk after point `*index`, at least a grain from the last.
static Vec2 next_corner(const Visit *visit, Vec2 corner, size_t *index) {
    while (*index < visit->count && vec2_distance(corner, visit->points[*index]) < SHAPE_GRAIN)
        ++*index;
    return (*index)++ < visit->count ? visit->points[*index - 1] : visit->last.at;
}

static void find_shape(Visit *visit) {
    double length = 0, done = 0;
    Vec2 corner = visit->first.at;
    for (size_t index = 0; index <= visit->count;) {
        Vec2 next = next_corner(visit, corner, &index);
        length += vec2_distance(corner, next);
        corner = next;
    }
    size_t placed = 0;
    corner = visit->first.at;
    for (size_t index = 0; index <= visit->count;) {
        Vec2 next = next_corner(visit, corner, &index);
        double piece = vec2_distance(corner, next), step = length / (SHAPE_POINTS - 1);
        for (; placed < SHAPE_POINTS && (double)placed * step < done + piece; placed++)
            visit->shape.at[placed] =
                vec2_lerp(corner, next, ((double)placed * step - done) / piece);
        done += piece;
        corner = next;
    }
    for (; placed < SHAPE_POINTS; placed++)
        visit->shape.at[placed] = visit->last.at;
}

// Until now `leader` is the track's place in the recording, which settles ties.
static int compare_starts(const void *left, const void *right) {
    const Visit *a = left, *b = right;
    if (a->first.t != b->first.t)
        return a->first.t < b->first.t ? -1 : 1;
    return (a->leader > b->leader) - (a->leader < b->leader);
}

bool visits_create(const Recording *recording, Visits *visits, Error *error) {
    *visits = (Visits){.start = INFINITY, .end = -INFINITY, .bounds = recording_bounds(recording)};
    if (!ALLOCATE(visits->items, recording->count, error))
        return false;
    for (size_t i = 0; i < recording->count; i++) {
        const Track *track = &recording->tracks[i];
        if (track->count < 2 ||
            track->samples[track->count - 1].t - track->samples[0].t < FEWEST_POINTS * VISIT_STEP)
            continue;
        Visit *visit = &visits->items[visits->count++];
        *visit = (Visit){.person = track->person,
                         .leader = i,
                         .from = NOWHERE,
                         .to = NOWHERE,
                         .way = NOWHERE,
                         .share = 1,
                         .strays = NAN};
        if (!resample(track, visit, error) || !find_halts(visit, error))
            return false;
        find_shape(visit);
        visits->start = lesser(visits->start, visit->first.t);
        visits->end = greater(visits->end, visit->last.t);
    }
    qsort(visits->items, visits->count, sizeof *visits->items, compare_starts);
    return true;
}

size_t visits_first_after(const Visits *visits, double t) {
    size_t low = 0, high = visits->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (visits->items[middle].first.t > t)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

void visits_free(Visits *visits) {
    for (size_t i = 0; i < visits->count; i++) {
        free(visits->items[i].points);
        free(visits->items[i].halts);
    }
    free(visits->items);
    *visits = (Visits){0};
}
