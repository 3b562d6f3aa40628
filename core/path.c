#include "core/path.h"

#include "core/memory.h"

// Times written in decimal rarely land exactly on a tick.
static const double TICK_SLACK = 1e-6;

size_t track_tick_span(const Track *track, int64_t *first_tick) {
    *first_tick = 0;
    if (track->count == 0)
        return 0;
    double first = ceil(track->samples[0].t * TICKS_PER_SECOND - TICK_SLACK);
    double last = floor(track->samples[track->count - 1].t * TICKS_PER_SECOND + TICK_SLACK);
    *first_tick = (int64_t)first;
    return (size_t)greater(last - first + 1, 0);
}

bool path_resample(const Track *track, Path *path, Error *error) {
    size_t count = track_tick_span(track, &path->first_tick);
    path->count = 0;
    if (!RESERVE(path->at, path->capacity, count, error))
        return false;
    const Sample *before = track->samples;
    for (size_t i = 0; i < count; i++) {
        const Sample *last = &track->samples[track->count - 1];
        double t = (double)(path->first_tick + (int64_t)i) / TICKS_PER_SECOND;
        while (before < last && before[1].t <= t)
            before++;
        if (before == last || t <= before->t)
            path->at[i] = before->at;
        else
            path->at[i] =
                vec2_lerp(before->at, before[1].at, (t - before->t) / (before[1].t - before->t));
    }
    path->count = count;
    return true;
}

void path_free(Path *path) {
    free(path->at);
    *path = (Path){0};
}

double path_length(const Path *path, size_t from, size_t to) {
    double length = 0;
    for (size_t i = from; i < to; i++)
        length += vec2_distance(path->at[i], path->at[i + 1]);
    return length;
}

bool paths_resample(const Recording *recording, Paths *paths, Error *error) {
    *paths = (Paths){0};
    if (!ALLOCATE(paths->items, recording->count, error))
        return false;
    paths->count = recording->count;
    for (size_t i = 0; i < recording->count; i++) {
        if (!path_resample(&recording->tracks[i], &paths->items[i], error)) {
            paths_free(paths);
            return false;
        }
    }
    return true;
}

void paths_free(Paths *paths) {
    for (size_t i = 0; i < paths->count; i++)
        path_free(&paths->items[i]);
    free(paths->items);
    *paths = (Paths){0};
}
