// The latest positions of everyone present, held back so that the sink gets them in long pieces.
#pragma once

#include "env/simulation/simulation.h"
#include "env/world.h"

// A piece is about a page of the database: shorter ones are slower to store, longer ones cost
// memory. A trail holds more than a piece, so that handing on can wait for a free moment.
enum { PIECE_TICKS = 96, TRAIL_TICKS = 160 };

typedef struct {
    Vec2 *at; // [TRAIL_TICKS]
    size_t count;
    int64_t first_tick;
    size_t slot;
} Trail;

// Trail i is agent i's. Those from `count` to `made` are spare, with their memory and slot.
typedef struct {
    Chore chore; // hands on the pieces that are ready
    TrackSink *sink;
    Trail *items;
    size_t count, made, capacity;
    size_t next; // the trail that the chore looks at next
    bool failed; // the chore did, and left its message in `error`
    Error *error;
} Trails;

Trails trails_create(TrackSink *sink, Error *error);

// The new trail is the last one.
bool trails_open(Trails *trails, const char *person, int64_t tick, Vec2 start, Error *error);
bool trails_extend(Trails *trails, size_t index, Vec2 position, Error *error);
// The last trail takes the index of the closed one, as agents do.
bool trails_close(Trails *trails, size_t index, Outcome outcome, double w_comp, Error *error);
// Hands on what a trail holds, however little.
bool trails_flush(Trails *trails, size_t index, Error *error);
void trails_free(Trails *trails);
