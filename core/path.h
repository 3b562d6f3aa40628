// Tracks resampled onto the one clock that measures and simulation share.
#pragma once

#include "core/recording.h"

#include <stdint.h>

// Tick k is at k / TICKS_PER_SECOND seconds of the dataset's own time.
enum { TICKS_PER_SECOND = 25 };
#define TICK_SECONDS (1.0 / TICKS_PER_SECOND)

typedef struct {
    int64_t first_tick;
    Vec2 *at; // [count], one position per tick; count is 0 if the track spans no tick
    size_t count, capacity;
} Path;

// One path per track of a recording, in the same order.
typedef struct {
    Path *items;
    size_t count;
} Paths;

// The ticks that a track covers: returns how many, from *first_tick on.
size_t track_tick_span(const Track *track, int64_t *first_tick);

// `path` is zero or an earlier result, whose memory is reused.
bool path_resample(const Track *track, Path *path, Error *error);
void path_free(Path *path);
double path_length(const Path *path, size_t from, size_t to); // m, between two indices

bool paths_resample(const Recording *recording, Paths *paths, Error *error);
void paths_free(Paths *paths);

static inline int64_t path_last_tick(const Path *path) {
    return path->first_tick + (int64_t)path->count - 1;
}
