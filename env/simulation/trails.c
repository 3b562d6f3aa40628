#include "env/simulation/trails.h"

#include "core/memory.h"
#include "core/path.h"

#include <string.h>

static bool hand_on(TrackSink *sink, Trail *trail, size_t count, Error *error) {
    Sample samples[TRAIL_TICKS];
    for (size_t i = 0; i < count; i++)
        samples[i] = (Sample){(double)trail->first_tick++ / TICKS_PER_SECOND, trail->at[i]};
    trail->count -= count;
    memmove(trail->at, trail->at + count, trail->count * sizeof *trail->at);
    return sink->append(sink, trail->slot, samples, count, error);
}

static bool hand_on_a_piece(Chore *chore) {
    Trails *trails = (Trails *)chore;
    for (size_t seen = 0; !trails->failed && seen < trails->count; seen++) {
        trails->next = trails->next + 1 < trails->count ? trails->next + 1 : 0;
        Trail *trail = &trails->items[trails->next];
        if (trail->count >= PIECE_TICKS) {
            trails->failed = !hand_on(trails->sink, trail, PIECE_TICKS, trails->error);
            return true;
        }
    }
    return false;
}

Trails trails_create(TrackSink *sink, Error *error) {
    return (Trails){{hand_on_a_piece}, sink, .error = error};
}

bool trails_open(Trails *trails, const char *person, int64_t tick, Vec2 start, Error *error) {
    if (trails->count == trails->made) {
        if (!RESERVE(trails->items, trails->capacity, trails->made + 1, error) ||
            !ALLOCATE(trails->items[trails->made].at, TRAIL_TICKS, error))
            return false;
        trails->items[trails->made].slot = trails->made;
        trails->made++;
    }
    Trail *trail = &trails->items[trails->count++];
    trail->at[0] = start;
    trail->count = 1;
    trail->first_tick = tick;
    return trails->sink->open(trails->sink, trail->slot, person, error);
}

bool trails_extend(Trails *trails, size_t index, Vec2 position, Error *error) {
    Trail *trail = &trails->items[index];
    if (trail->count == TRAIL_TICKS && !hand_on(trails->sink, trail, TRAIL_TICKS, error))
        return false;
    trail->at[trail->count++] = position;
    return true;
}

bool trails_close(Trails *trails, size_t index, Outcome outcome, double w_comp, Error *error) {
    Trail closed = trails->items[index];
    trails->items[index] = trails->items[--trails->count];
    trails->items[trails->count] = closed;
    return hand_on(trails->sink, &closed, closed.count, error) &&
           trails->sink->close(trails->sink, closed.slot, outcome, w_comp, error);
}

bool trails_flush(Trails *trails, size_t index, Error *error) {
    Trail *trail = &trails->items[index];
    return trail->count == 0 || hand_on(trails->sink, trail, trail->count, error);
}

void trails_free(Trails *trails) {
    for (size_t i = 0; i < trails->made; i++)
        free(trails->items[i].at);
    free(trails->items);
    *trails = (Trails){0};
}
