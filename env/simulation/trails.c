#include "env/simulation/trails.h"

#include "core/memory.h"
#include "core/path.h"

#include <stdio.h>
#include <string.h>

static double seconds_at(int64_t tick) {
    return (double)tick / TICKS_PER_SECOND;
}

// The latest up to a tick. One that would follow it as a mere repeat counts as on it.
static int64_t beat_at(const Trails *trails, int64_t tick) {
    return (int64_t)floor((seconds_at(tick) + REPEAT_SECONDS) * trails->rate);
}

static bool hand_on(const Trails *trails, Trail *trail, size_t count, Error *error) {
    Sample samples[TRAIL_SAMPLES];
    for (size_t i = 0; i < count; i++, trail->opened = NAN, trail->beat++)
        samples[i] =
            (Sample){isnan(trail->opened) ? (double)trail->beat / trails->rate : trail->opened,
                     trail->at[i]};
    trail->count -= count;
    memmove(trail->at, trail->at + count, trail->count * sizeof *trail->at);
    return trails->sink->append(trails->sink, trail->slot, samples, count, error);
}

static bool hand_on_a_piece(Chore *chore) {
    Trails *trails = (Trails *)chore;
    for (size_t seen = 0; trails->has_piece && !trails->failed && seen < trails->count; seen++) {
        trails->next = trails->next + 1 < trails->count ? trails->next + 1 : 0;
        Trail *trail = &trails->items[trails->next];
        if (trail->count >= PIECE_SAMPLES) {
            trails->failed = !hand_on(trails, trail, PIECE_SAMPLES, trails->error);
            return true;
        }
    }
    trails->has_piece = false;
    return false;
}

Trails trails_create(TrackSink *sink, double rate, double seconds, Error *error) {
    rate = rate > 0 ? rate : TICKS_PER_SECOND;
    size_t room = (size_t)lesser(ceil(seconds * rate) + 2, TRAIL_SAMPLES);
    return (Trails){{hand_on_a_piece}, sink, rate, room, .error = error};
}

bool trails_open(Trails *trails, const char *person, int64_t tick, Vec2 start, Error *error) {
    if (trails->count == trails->made) {
        if (!RESERVE(trails->items, trails->capacity, trails->made + 1, error) ||
            !ALLOCATE(trails->items[trails->made].at, trails->room, error))
            return false;
        trails->items[trails->made].slot = trails->made;
        trails->made++;
    }
    Trail *trail = &trails->items[trails->count++];
    trail->at[0] = start;
    trail->count = 1;
    snprintf(trail->person, sizeof trail->person, "%s", person);
    trail->beat = beat_at(trails, tick);
    trail->opened = trail->latest = seconds_at(tick);
    return trails->sink->open(trails->sink, trail->slot, person, error);
}

bool trails_are_due(const Trails *trails, int64_t tick) {
    return beat_at(trails, tick) > beat_at(trails, tick - 1);
}

bool trails_extend(Trails *trails, const World *world, size_t index, Error *error) {
    Trail *trail = &trails->items[index];
    if (trail->count == trails->room && !hand_on(trails, trail, trail->count, error))
        return false;
    const Agent *agent = &world->agents[index];
    trail->latest = (double)(trail->beat + (int64_t)trail->count) / trails->rate;
    trail->at[trail->count++] =
        vec2_add_scaled(agent->position, agent->velocity, trail->latest - seconds_at(world->tick));
    trails->has_piece |= trail->count >= PIECE_SAMPLES;
    return true;
}

bool trails_close(Trails *trails, const World *world, size_t index, Outcome outcome, double w_comp,
                  Error *error) {
    Trail closed = trails->items[index];
    trails->items[index] = trails->items[--trails->count];
    trails->items[trails->count] = closed;
    TrackSink *sink = trails->sink;
    Sample last = {seconds_at(world->tick), world->agents[index].position};
    return hand_on(trails, &closed, closed.count, error) &&
           (last.t - closed.latest <= REPEAT_SECONDS ||
            sink->append(sink, closed.slot, &last, 1, error)) &&
           sink->close(sink, closed.slot, outcome, w_comp, error);
}

bool trails_flush(Trails *trails, size_t index, Error *error) {
    Trail *trail = &trails->items[index];
    return trail->count == 0 || hand_on(trails, trail, trail->count, error);
}

void trails_free(Trails *trails) {
    for (size_t i = 0; i < trails->made; i++)
        free(trails->items[i].at);
    free(trails->items);
    *trails = (Trails){0};
}
