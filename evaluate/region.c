#include "evaluate/region.h"

#include "core/memory.h"
#include "evaluate/field/shapes.h"

enum { WINDOW_FRAMES = 2 * TICKS_PER_SECOND / TICKS_PER_FRAME, LEAST_REAL_POINTS = 5 };
// Flow is taken over the middle of those who pass, after the start and before the stragglers.
static const double FLOW_FROM = 0.2, FLOW_TO = 0.8;

bool region_read(const char *wkt, const char *area_wkt, const Scene *scene, Region *region,
                 Error *error) {
    *region = (Region){0};
    const char *flag = area_wkt ? "--area" : "--region";
    return shape_read_area("--region", wkt, scene, &region->outline, &region->size, error) &&
           shape_read_area(flag, area_wkt ? area_wkt : wkt, scene, &region->area, &region->size,
                           error) &&
           (region->size > 0 ||
            FAIL(error, "%s: it holds no free ground; 'footfall env' draws the scene", flag));
}

void region_free(Region *region) {
    outline_free(&region->outline);
    outline_free(&region->area);
    *region = (Region){0};
}

// The share of the step to the member's sample `index` that lies inside, to the nearest tick.
static double share_inside(const Outline *outline, const CrowdMember *member, size_t index) {
    int inside = 0;
    for (int tick = 0; tick < TICKS_PER_FRAME; tick++)
        inside += outline_encloses(outline, vec2_lerp(member->samples[index - 1].at,
                                                      member->samples[index].at,
                                                      (tick + 0.5) / TICKS_PER_FRAME));
    return (double)inside / TICKS_PER_FRAME;
}

typedef struct {
    double seconds; // inside
    double left;    // s, when last inside
    Vec2 direction; // unit, from the first step inside to the last
} Passage;

static Passage passage_of(const Outline *outline, const CrowdMember *member) {
    Passage passage = {0};
    Vec2 entrance = {0}, way = {0};
    for (size_t i = 1; member->measured && i < member->count; i++) {
        double share = share_inside(outline, member, i);
        if (share == 0)
            continue;
        if (passage.seconds == 0)
            entrance = member->samples[i - 1].at;
        way = vec2_sub(member->samples[i].at, entrance);
        passage.seconds += share * FRAME_SECONDS;
        passage.left = ((double)member->first_frame + (double)i - 1 + share) * FRAME_SECONDS;
    }
    passage.direction = vec2_direction(way, (Vec2){0});
    return passage;
}

static int compare_times(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static double time_at(const double *sorted, size_t count, double share) {
    double place = share * (double)(count - 1), below = sorted[(size_t)floor(place)];
    return below + (sorted[(size_t)ceil(place)] - below) * (place - floor(place));
}

static double flow_of(double *times, size_t count) {
    if (count < 2)
        return NAN;
    qsort(times, count, sizeof *times, compare_times);
    double seconds = time_at(times, count, FLOW_TO) - time_at(times, count, FLOW_FROM);
    return seconds > 0 ? (FLOW_TO - FLOW_FROM) * (double)count / seconds : NAN;
}

// What one person did in the area during one window.
typedef struct {
    int64_t window;
    size_t member;
    double seconds, metres;
} Stay;

typedef struct {
    Stay *items;
    size_t count, capacity;
} Stays;

static bool add_stays(const Outline *area, const Crowd *crowd, size_t index, Vec2 direction,
                      Stays *stays, Error *error) {
    const CrowdMember *member = &crowd->members[index];
    for (size_t i = 1; member->measured && i < member->count; i++) {
        double share = share_inside(area, member, i);
        if (share == 0)
            continue;
        int64_t frame = member->first_frame + (int64_t)i - 1;
        int64_t window = frame / WINDOW_FRAMES - (frame % WINDOW_FRAMES < 0);
        if (stays->count == 0 || stays->items[stays->count - 1].member != index ||
            stays->items[stays->count - 1].window != window) {
            if (!RESERVE(stays->items, stays->capacity, stays->count + 1, error))
                return false;
            stays->items[stays->count++] = (Stay){.window = window, .member = index};
        }
        Stay *stay = &stays->items[stays->count - 1];
        stay->seconds += share * FRAME_SECONDS;
        stay->metres +=
            share * vec2_dot(direction, vec2_sub(member->samples[i].at, member->samples[i - 1].at));
    }
    return true;
}

static int compare_stays(const void *left, const void *right) {
    const Stay *a = left, *b = right;
    if (a->window != b->window)
        return a->window < b->window ? -1 : 1;
    return (a->member > b->member) - (a->member < b->member);
}

static bool sum_windows(Stays *stays, double size, Diagram *diagram, Error *error) {
    if (!stays->items)
        return true;
    if (!ALLOCATE(diagram->points, stays->count, error))
        return false;
    qsort(stays->items, stays->count, sizeof *stays->items, compare_stays);
    const double length = WINDOW_FRAMES * FRAME_SECONDS;
    for (size_t next = 0; next < stays->count;) {
        int64_t window = stays->items[next].window;
        double seconds = 0, metres = 0;
        for (; next < stays->count && stays->items[next].window == window; next++) {
            seconds += stays->items[next].seconds;
            metres += stays->items[next].metres;
        }
        diagram->points[diagram->count++] =
            (DiagramPoint){(double)window * length, seconds / (length * size), metres / seconds};
    }
    return true;
}

bool region_measure(const Region *region, Crowd *crowd, Diagram *diagram, Error *error) {
    double *departures = NULL;
    Moments seconds = {0};
    Stays stays = {0};
    bool ok = ALLOCATE(departures, crowd->count, error);
    for (size_t i = 0; ok && i < crowd->count; i++) {
        Passage passage = passage_of(&region->outline, &crowd->members[i]);
        if (passage.seconds > 0) {
            departures[seconds.count] = passage.left;
            moments_add(&seconds, passage.seconds);
        } else {
            passage = passage_of(&region->area, &crowd->members[i]);
        }
        ok = add_stays(&region->area, crowd, i, passage.direction, &stays, error);
    }
    crowd->indicators[INDICATOR_PASSAGE] = moments_mean(seconds);
    crowd->indicators[INDICATOR_FLOW] = flow_of(departures, seconds.count);
    ok = ok && sum_windows(&stays, region->size, diagram, error);
    free(departures);
    free(stays.items);
    return ok;
}

void diagram_bins_add(DiagramBins *bins, const Diagram *diagram) {
    for (size_t i = 0; i < diagram->count; i++) {
        const DiagramPoint *point = &diagram->points[i];
        size_t bin = (size_t)lesser(point->density / DIAGRAM_BIN_WIDTH, DIAGRAM_BINS - 1);
        moments_add(&bins->density[bin], point->density);
        moments_add(&bins->speed[bin], point->speed);
    }
}

double diagram_gap(const Diagram *real, const Diagram *other) {
    DiagramBins real_bins = {0}, other_bins = {0};
    diagram_bins_add(&real_bins, real);
    diagram_bins_add(&other_bins, other);
    Moments gaps = {0};
    for (size_t i = 0; i < DIAGRAM_BINS; i++)
        if (real_bins.speed[i].count >= LEAST_REAL_POINTS)
            moments_add(&gaps, fabs(real_bins.speed[i].mean - other_bins.speed[i].mean));
    return moments_mean(gaps);
}
