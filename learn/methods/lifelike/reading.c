#include "learn/methods/lifelike/reading.h"

#include "core/memory.h"
#include "core/moments.h"

enum {
    SWAY_TICKS = 8,
    SWAY_REACH = 3 * SWAY_TICKS,
    CROWDING_STEP = 10,
    EXIT_TICKS = 3 * TICKS_PER_SECOND
};

static const double NOTICEABLE_SWAY = 0.01;  // m, on average
static const double TOLERANCE = 0.5;         // m between a stint and the track, at the same moment
static const double STANDING_PACE = 0.17;    // m/s
static const double UNHINDERED_SHARE = 0.95; // of the volunteers' speed
// Of the same: people who walk in circles have nowhere to get to, and take it easier.
static const double LAPPING_SHARE = 0.7, CRAWLING_SHARE = 0.3;
// Companions are this near on average, for this share of the longer of their two walks.
static const double COMPANY_GAP = 1.6, COMPANY_SHARE = 0.6;

// Beyond its ends a path is continued by its own reflection, which keeps its velocity there.
static Vec2 continued(const Path *path, int64_t index) {
    int64_t last = (int64_t)path->count - 1, end = index < 0 ? 0 : last;
    if (index >= 0 && index <= last)
        return path->at[index];
    int64_t mirrored = (int64_t)clamp((double)(2 * end - index), 0, (double)last);
    return vec2_sub(vec2_scale(path->at[end], 2), path->at[mirrored]);
}

static bool smooth(const Path *path, Path *smoothed, Moments *sway, Error *error) {
    *smoothed = (Path){path->first_tick, NULL, path->count, path->count};
    if (!ALLOCATE(smoothed->at, path->count, error))
        return false;
    double weights[2 * SWAY_REACH + 1], total = 0;
    for (int k = -SWAY_REACH; k <= SWAY_REACH; k++)
        total += weights[k + SWAY_REACH] = exp(-0.5 * k * k / (SWAY_TICKS * SWAY_TICKS));
    for (size_t i = 0; i < path->count; i++) {
        Vec2 shift = {0};
        for (int k = -SWAY_REACH; k <= SWAY_REACH; k++)
            shift = vec2_add_scaled(shift, vec2_sub(continued(path, (int64_t)i + k), path->at[i]),
                                    weights[k + SWAY_REACH] / total);
        smoothed->at[i] = vec2_add(path->at[i], shift);
        moments_add(sway, vec2_length(shift));
    }
    return true;
}

static Stint stint_between(const Path *path, size_t first, size_t last) {
    double seconds = (double)(last - first) * TICK_SECONDS;
    Stint stint = {first, last, path->at[first], path->at[last],
                   .pace = path_length(path, first, last) / seconds};
    stint.stands = vec2_distance(stint.from, stint.to) < STANDING_PACE * seconds;
    return stint;
}

// Where the track is farthest from a steady walk between two of its moments; `last` if it is never
// beyond the tolerance.
static size_t worst_moment(const Path *path, size_t first, size_t last) {
    size_t worst = last;
    double farthest = TOLERANCE;
    for (size_t i = first + 1; i < last; i++) {
        Vec2 steady = vec2_lerp(path->at[first], path->at[last],
                                (double)(i - first) / (double)(last - first));
        double gap = vec2_distance(steady, path->at[i]);
        worst = gap > farthest ? i : worst;
        farthest = greater(farthest, gap);
    }
    return worst;
}

// The method of Douglas and Peucker (1973), in space and time.
static bool cut_into_stints(Outing *walk, Error *error) {
    const Path *path = &walk->path;
    bool *ends = NULL;
    size_t capacity = 0;
    bool ok = ALLOCATE(ends, path->count, error);
    if (ok)
        ends[path->count - 1] = true;
    for (size_t first = 0; ok && first + 1 < path->count;) {
        size_t last = first + 1;
        while (!ends[last])
            last++;
        size_t worst = worst_moment(path, first, last);
        ends[worst] = true;
        if (worst < last)
            continue;
        ok = RESERVE(walk->stints, capacity, walk->stint_count + 1, error);
        if (ok)
            walk->stints[walk->stint_count++] = stint_between(path, first, last);
        first = last;
    }
    free(ends);
    return ok;
}

// Tracks that end heading back the way they began are laps of a ring, and so are those of a crowd
// that is still at a crawl where the view ends.
static bool go_round(const Reading *reading, double volunteer_speed) {
    Moments turns = {0}, exit_speeds = {0};
    for (size_t i = 0; i < reading->replay->paths.count; i++) {
        const Path *path = &reading->walks[i].path;
        Vec2 last = path_body(path, path->count - 1).velocity;
        moments_add(&turns, fabs(vec2_angle_between(path_body(path, 0).velocity, last)));
        size_t ticks = path->count > EXIT_TICKS ? EXIT_TICKS : path->count - 1;
        const Vec2 *end = &path->at[path->count - 1];
        moments_add(&exit_speeds,
                    vec2_distance(*(end - ticks), *end) / ((double)ticks * TICK_SECONDS));
    }
    return turns.mean > 0.6 * M_PI || exit_speeds.mean < CRAWLING_SHARE * volunteer_speed;
}

// Only where the whole run walked freely does a person's own speed show their free speed.
static bool read_volunteers(Reading *reading, double volunteer_speed, Error *error) {
    Moments paces = {0};
    size_t count = reading->replay->paths.count;
    for (Outing *walk = reading->walks; walk < reading->walks + count; walk++) {
        if (!ALLOCATE(walk->stints, 1, error))
            return false;
        walk->stints[walk->stint_count++] = stint_between(&walk->path, 0, walk->path.count - 1);
        walk->stints->stands = false;
        moments_add(&paces, walk->stints->pace);
    }
    reading->laps = go_round(reading, volunteer_speed);
    volunteer_speed *= reading->laps ? LAPPING_SHARE : 1;
    for (size_t i = 0; paces.mean < UNHINDERED_SHARE * volunteer_speed && i < count; i++)
        reading->walks[i].stints->pace = volunteer_speed;
    return true;
}

bool reading_create(const Replay *replay, bool experiment, double volunteer_speed, Reading *reading,
                    Error *error) {
    const Paths *paths = &replay->paths;
    *reading = (Reading){replay, .experiment = experiment};
    Moments sway = {0};
    bool ok = ALLOCATE(reading->walks, paths->count, error) &&
              ALLOCATE(reading->departures, paths->count, error);
    for (uint32_t i = 0; ok && i < paths->count; i++) {
        const Journey *journey = &replay->journeys[i];
        RouteLine trace = trace_route(replay->roadmap, journey->start, journey->goal);
        reading->departures[i] = departure_of(journey, journey->goal, i, &trace);
    }
    for (size_t i = 0; ok && i < paths->count; i++)
        ok = smooth(&paths->items[i], &reading->walks[i].path, &sway, error);
    // Tracks that were drawn as curves have no sway, and smoothing would blur their real turns.
    for (size_t i = 0; ok && !experiment && sway.mean < NOTICEABLE_SWAY && i < paths->count; i++)
        for (size_t k = 0; k < paths->items[i].count; k++)
            reading->walks[i].path.at[k] = paths->items[i].at[k];
    if (experiment)
        return ok && read_volunteers(reading, volunteer_speed, error);
    for (size_t i = 0; ok && i < paths->count; i++)
        ok = cut_into_stints(&reading->walks[i], error);
    return ok;
}

void reading_free(Reading *reading) {
    for (size_t i = 0; reading->walks && i < reading->replay->paths.count; i++) {
        path_free(&reading->walks[i].path);
        free(reading->walks[i].stints);
    }
    free(reading->walks);
    free(reading->departures);
    *reading = (Reading){0};
}

bool reading_companions(const Reading *reading, uint32_t one, uint32_t other) {
    const Path *a = &reading->walks[one].path, *b = &reading->walks[other].path;
    int64_t first = a->first_tick > b->first_tick ? a->first_tick : b->first_tick;
    int64_t last = path_last_tick(a) < path_last_tick(b) ? path_last_tick(a) : path_last_tick(b);
    if (reading->experiment ||
        (double)(last - first + 1) < COMPANY_SHARE * greater((double)a->count, (double)b->count))
        return false;
    Moments gaps = {0};
    for (int64_t tick = first; tick <= last; tick += TICKS_PER_SECOND)
        moments_add(&gaps, vec2_distance(a->at[tick - a->first_tick], b->at[tick - b->first_tick]));
    return gaps.mean < COMPANY_GAP;
}

double replay_crowding(const Replay *replay) {
    const double radius = 1.5; // m
    double pairs = 0, people = 0;
    for (size_t tick = 0; tick < replay->tick_count; tick += CROWDING_STEP) {
        ReplayFrame frame = replay_frame(replay, replay->first_tick + (int64_t)tick);
        people += (double)frame.count;
        for (size_t i = 0; i < frame.count; i++)
            for (size_t k = 0; k < i; k++)
                pairs += vec2_distance(frame.bodies[i].position, frame.bodies[k].position) < radius;
    }
    return 2 * pairs / greater(people, 1) / (M_PI * radius * radius);
}
