#include "env/replay.h"

#include "core/memory.h"

enum { VELOCITY_TICKS = 5 };

Body path_body(const Path *path, size_t index) {
    size_t to = index > 0 ? index : 1;
    size_t from = to > VELOCITY_TICKS ? to - VELOCITY_TICKS : 0;
    Vec2 moved = vec2_sub(path->at[to], path->at[from]);
    return (Body){path->at[index], vec2_scale(moved, TICKS_PER_SECOND / (double)(to - from))};
}

Journey path_journey(const Path *path, double w_comp) {
    return (Journey){
        .start_tick = path->first_tick,
        .start = path->at[0],
        .goal = path->at[path->count - 1],
        .first_velocity = path_body(path, 0).velocity,
        .w_comp = w_comp,
        .travel_time = (double)(path->count - 1) * TICK_SECONDS,
    };
}

typedef struct {
    int64_t tick;
    uint32_t track;
} Entrance;

static int earlier_entrance(const void *left, const void *right) {
    const Entrance *a = left, *b = right;
    if (a->tick != b->tick)
        return a->tick < b->tick ? -1 : 1;
    return a->track < b->track ? -1 : 1;
}

static bool collect_people(Replay *replay, const Recording *recording, const double *w_comp,
                           Error *error) {
    Entrance *entrances = NULL;
    bool ok = ALLOCATE(entrances, recording->count, error) &&
              ALLOCATE(replay->paths.items, recording->count, error) &&
              ALLOCATE(replay->journeys, recording->count, error) &&
              ALLOCATE(replay->tracks, recording->count, error);
    size_t count = 0;
    for (uint32_t track = 0; ok && track < recording->count; track++)
        if (track_tick_span(&recording->tracks[track], &entrances[count].tick) >= 2)
            entrances[count++].track = track;
    if (ok)
        qsort(entrances, count, sizeof *entrances, earlier_entrance);
    for (size_t i = 0; ok && i < count; i++) {
        uint32_t track = entrances[i].track;
        Path *path = &replay->paths.items[replay->paths.count++];
        ok = path_resample(&recording->tracks[track], path, error);
        replay->tracks[i] = track;
        if (ok)
            replay->journeys[i] = path_journey(path, w_comp[track]);
    }
    free(entrances);
    return ok;
}

// A counting sort of every person's ticks into frames.
static bool index_frames(Replay *replay, Error *error) {
    const Paths *paths = &replay->paths;
    size_t total = 0;
    replay->first_tick = paths->count ? paths->items[0].first_tick : 0;
    for (size_t i = 0; i < paths->count; i++) {
        size_t end = (size_t)(path_last_tick(&paths->items[i]) - replay->first_tick) + 1;
        replay->tick_count = end > replay->tick_count ? end : replay->tick_count;
        total += paths->items[i].count;
    }
    if (!ALLOCATE(replay->frame_starts, replay->tick_count + 1, error) ||
        !ALLOCATE(replay->bodies, total, error) || !ALLOCATE(replay->people, total, error))
        return false;

    size_t *starts = replay->frame_starts;
    for (size_t i = 0; i < paths->count; i++)
        for (size_t k = 0; k < paths->items[i].count; k++)
            starts[(size_t)(paths->items[i].first_tick - replay->first_tick) + k]++;
    for (size_t frame = 1; frame <= replay->tick_count; frame++)
        starts[frame] += starts[frame - 1];
    // Each entry now marks its frame's end; filling backwards moves it to the start.
    for (size_t i = paths->count; i-- > 0;) {
        const Path *path = &paths->items[i];
        for (size_t k = 0; k < path->count; k++) {
            size_t slot = --starts[(size_t)(path->first_tick - replay->first_tick) + k];
            replay->bodies[slot] = path_body(path, k);
            replay->people[slot] = (uint32_t)i;
        }
    }
    return true;
}

bool replay_create(const Recording *recording, const double *w_comp, const Scene *scene,
                   Replay *replay, Error *error) {
    *replay = (Replay){.scene = scene};
    Box bounds = recording_bounds(recording);
    if (!box_is_empty(scene->bounds))
        bounds = box_including(box_including(bounds, scene->bounds.min), scene->bounds.max);
    replay->diagonal = box_is_empty(bounds) ? 0 : vec2_distance(bounds.min, bounds.max);
    if (collect_people(replay, recording, w_comp, error) && index_frames(replay, error) &&
        roadmap_create(scene, ROUTE_CLEARANCE, &replay->roadmap, error))
        return true;
    replay_free(replay);
    return false;
}

void replay_free(Replay *replay) {
    roadmap_free(replay->roadmap);
    paths_free(&replay->paths);
    free(replay->journeys);
    free(replay->tracks);
    free(replay->frame_starts);
    free(replay->bodies);
    free(replay->people);
    *replay = (Replay){0};
}

ReplayFrame replay_frame(const Replay *replay, int64_t tick) {
    if (tick < replay->first_tick || (size_t)(tick - replay->first_tick) >= replay->tick_count)
        return (ReplayFrame){0};
    const size_t *start = &replay->frame_starts[tick - replay->first_tick];
    return (ReplayFrame){replay->bodies + *start, replay->people + *start, start[1] - start[0]};
}
