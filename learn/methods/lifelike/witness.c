#include "learn/methods/lifelike/witness.h"

#include "core/memory.h"
#include "learn/methods/lifelike/stride.h"

enum { MOMENT_TICKS = 5, VELOCITY_TICKS = 3, REMEMBERED_COMPANIONS = 16 };

// In metres. Near the end of an experiment's view, people walk behind others who cannot be seen.
static const double UNSEEN_AHEAD = 1.5;

static Body body_at(const Path *path, size_t index) {
    size_t from = index > VELOCITY_TICKS ? index - VELOCITY_TICKS : 0;
    size_t to = index + VELOCITY_TICKS < path->count ? index + VELOCITY_TICKS : path->count - 1;
    return (Body){path->at[index], vec2_scale(vec2_sub(path->at[to], path->at[from]),
                                              TICKS_PER_SECOND / (double)(to - from))};
}

static Vec2 stride_velocity(const Path *path, size_t from) {
    return vec2_scale(vec2_sub(path->at[from + STRIDE_LENGTH_TICKS], path->at[from]),
                      1 / STRIDE_SECONDS);
}

// The stint that an agent with this walk as its itinerary would be on.
static const Stint *stint_at(const Outing *walk, size_t index) {
    const Stint *stint = walk->stints, *last = walk->stints + walk->stint_count - 1;
    while (stint < last && index >= stint->last)
        stint++;
    if (stint == last || stint->stands)
        return stint;
    double reach = leg_reach(vec2_distance(stint->from, stint->to), stint[1].stands);
    return vec2_distance(walk->path.at[index], stint->to) < reach ? stint + 1 : stint;
}

static Intent intent_at(const Reading *reading, const Outing *walk, size_t index) {
    const Stint *stint = stint_at(walk, index);
    Vec2 position = walk->path.at[index];
    if (stint->stands) {
        const Stint *before = stint > walk->stints ? stint - 1 : stint;
        double share =
            ((double)index - (double)stint->first) / (double)(stint->last - stint->first);
        return (Intent){vec2_direction(vec2_sub(before->to, before->from), (Vec2){1, 0}),
                        .standing = true,
                        .spot = vec2_lerp(stint->from, stint->to, greater(share, 0))};
    }
    const Stint *next = stint + 1 < walk->stints + walk->stint_count ? stint + 1 : NULL;
    Route route = roadmap_route(reading->replay->roadmap, position, stint->to);
    Intent intent = intent_along(reading->replay->scene, reading->replay->roadmap, &route, position,
                                 stint->to, next && !next->stands ? next->to : stint->to);
    intent.pace = stint->pace;
    intent.margin = next && next->stands ? route.length : INFINITY;
    return intent;
}

// False near the end of the view, and where the shortest route is not the way that they were sent.
static bool is_telling(const Path *path, size_t index, Vec2 forward) {
    for (size_t later = index; later < path->count; later += MOMENT_TICKS) {
        Vec2 moved = vec2_sub(path->at[later], path->at[index]);
        if (vec2_length(moved) > UNSEEN_AHEAD)
            return vec2_dot(moved, forward) > 0;
    }
    return false;
}

typedef struct {
    uint32_t people[REMEMBERED_COMPANIONS];
    size_t count;
    double spacing; // m, the least
} Companions;

// Everyone present at one tick.
typedef struct {
    const Reading *reading;
    Companions *companions; // by person
    ReplayFrame frame;
    int64_t tick;
    Body *bodies;    // [frame.count], smoothed
    Intent *intents; // [frame.count]
    size_t capacity, intent_capacity;
    Grid *grid;
} Snapshot;

static bool is_among(const Companions *companions, uint32_t person) {
    for (size_t i = 0; i < companions->count; i++)
        if (companions->people[i] == person)
            return true;
    return false;
}

static void befriend(Companions *companions, uint32_t person, double spacing) {
    companions->spacing = companions->count ? lesser(companions->spacing, spacing) : spacing;
    companions->people[companions->count++] = person;
}

static void find_companions(const Reading *reading, Companions *companions) {
    const Paths *paths = &reading->replay->paths;
    for (uint32_t one = 0; !reading->experiment && one < paths->count; one++)
        for (uint32_t other = one + 1;
             other < paths->count &&
             paths->items[other].first_tick < path_last_tick(&paths->items[one]);
             other++)
            if (companions[one].count < REMEMBERED_COMPANIONS &&
                companions[other].count < REMEMBERED_COMPANIONS &&
                reading_companions(reading, one, other)) {
                double spacing =
                    departures_spacing(&reading->departures[one], &reading->departures[other]);
                befriend(&companions[one], other, spacing);
                befriend(&companions[other], one, spacing);
            }
}

static bool moment_of(const Snapshot *snapshot, uint32_t body, Moment *moment) {
    const Reading *reading = snapshot->reading;
    uint32_t person = snapshot->frame.people[body];
    const Outing *walk = &reading->walks[person];
    size_t index = (size_t)(snapshot->tick - walk->path.first_tick);
    if (index < STRIDE_LENGTH_TICKS || index + STRIDE_LENGTH_TICKS >= walk->path.count ||
        scene_is_solid(reading->replay->scene, walk->path.at[index]))
        return false;
    Intent intent = snapshot->intents[body];
    intent.spacing = snapshot->companions[person].spacing;
    if (reading->experiment && !is_telling(&walk->path, index, intent.forward))
        return false;
    Body self = {walk->path.at[index], stride_velocity(&walk->path, index - STRIDE_LENGTH_TICKS)};
    Outlook outlook = percept_begin(&moment->percept, reading->replay->scene, self, &intent);
    Neighbour near[SEEN_PEOPLE];
    size_t count =
        grid_nearest(snapshot->grid, percept_gaze(self, &intent), SIGHT, body, near, SEEN_PEOPLE);
    for (size_t i = 0; i < count; i++) {
        const Intent *theirs = &snapshot->intents[near[i].body];
        percept_add_person(
            &outlook,
            (Sighting){snapshot->bodies[near[i].body],
                       vec2_scale(theirs->forward, !theirs->standing)},
            is_among(&snapshot->companions[person], snapshot->frame.people[near[i].body]));
    }
    moment->change =
        vec2_to_frame(vec2_sub(stride_velocity(&walk->path, index), self.velocity), intent.forward);
    return true;
}

static bool add_tick(MomentList *moments, Snapshot *snapshot, Holdout holdout, Error *error) {
    const Reading *reading = snapshot->reading;
    ReplayFrame frame = snapshot->frame = replay_frame(reading->replay, snapshot->tick);
    if (!RESERVE(snapshot->bodies, snapshot->capacity, frame.count, error) ||
        !RESERVE(snapshot->intents, snapshot->intent_capacity, frame.count, error) ||
        !RESERVE(moments->items, moments->capacity, moments->count + frame.count, error))
        return false;
    for (size_t i = 0; i < frame.count; i++) {
        const Outing *walk = &reading->walks[frame.people[i]];
        size_t index = (size_t)(snapshot->tick - walk->path.first_tick);
        snapshot->bodies[i] = body_at(&walk->path, index);
        snapshot->intents[i] = intent_at(reading, walk, index);
    }
    if (!grid_build(snapshot->grid, snapshot->bodies, frame.count, error))
        return false;
    for (uint32_t i = 0; i < frame.count; i++)
        if (!holdout_has(holdout, reading->replay, frame.people[i]))
            moments->count += moment_of(snapshot, i, &moments->items[moments->count]);
    return true;
}

bool witness_moments(MomentList *moments, const Reading *reading, Holdout holdout, Error *error) {
    const Replay *replay = reading->replay;
    Snapshot snapshot = {.reading = reading};
    bool ok = ALLOCATE(snapshot.companions, replay->paths.count, error) &&
              grid_create(&snapshot.grid, error);
    if (ok)
        find_companions(reading, snapshot.companions);
    for (size_t tick = 0; ok && tick < replay->tick_count; tick += MOMENT_TICKS) {
        snapshot.tick = replay->first_tick + (int64_t)tick;
        ok = add_tick(moments, &snapshot, holdout, error);
    }
    grid_free(snapshot.grid);
    free(snapshot.bodies);
    free(snapshot.intents);
    free(snapshot.companions);
    return ok;
}
