// The latest positions of everyone present, held back so that the sink gets them in long pieces.
#pragma once

#include "env/simulation/simulation.h"

// About a page of the database. Shorter pieces are slower to store, longer ones cost memory.
enum { TRAIL_TICKS = 128 };

typedef struct {
    Vec2 *at; // [TRAIL_TICKS]
    size_t count;
    int64_t first_tick;
    size_t slot;
} Trail;

// Trail i is agent i's. Those from `count` to `made` are spare, with their memory and slot.
typedef struct {
    TrackSink *sink;
    Trail *items;
    size_t count, made, capacity;
} Trails;

// The new trail is the last one.
bool trails_open(Trails *trails, const char *person, int64_t tick, Vec2 start, Error *error);
bool trails_extend(Trails *trails, size_t index, Vec2 position, Error *error);
// The last trail takes the index of the closed one, as agents do.
bool trails_close(Trails *trails, size_t index, Outcome outcome, double w_comp, Error *error);
void trails_free(Trails *trails);
