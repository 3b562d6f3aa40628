// The latest samples of everyone present, held back so that the sink gets them in long pieces.
#pragma once

#include "env/simulation/simulation.h"
#include "env/world.h"

// A piece is about a page of the database: shorter ones are slower to store, longer ones cost
// memory. A trail holds more than a piece, so that handing on can wait for a free moment.
enum { PIECE_SAMPLES = 96, TRAIL_SAMPLES = 160 };

typedef struct {
    Vec2 *at; // [room]
    size_t count;
    int64_t beat;  // of the first of them, counted in samples from time 0
    double opened; // s; until it is handed on, the first was taken then instead of on its beat
    double latest; // s, of the last sample
    size_t slot;
    char person[32]; // for messages, and cut short if need be
} Trail;

// Trail i is agent i's. Those from `count` to `made` are spare, with their memory and slot.
typedef struct {
    Chore chore; // hands on the pieces that are ready
    TrackSink *sink;
    double rate; // samples per second
    size_t room; // samples in a trail, at most TRAIL_SAMPLES
    Trail *items;
    size_t count, made, capacity;
    size_t next;    // the trail that the chore looks at next
    bool has_piece; // false if the chore need not look
    bool failed;    // the chore did, and left its message in `error`
    Error *error;
} Trails;

// A track has samples at every multiple of 1 / `rate`, and where it begins and ends. A rate of 0
// stands for every tick, and none is higher. A run that lasts only a few `seconds` takes less
// memory.
Trails trails_create(TrackSink *sink, double rate, double seconds, Error *error);

// The new trail is the last one.
bool trails_open(Trails *trails, const char *person, int64_t tick, Vec2 start, Error *error);
// Whether a sample fell due in the course of the tick that ended at `tick`.
bool trails_are_due(const Trails *trails, int64_t tick);
// For each agent after such a tick.
bool trails_extend(Trails *trails, const World *world, size_t index, Error *error);
// The last trail takes the index of the closed one, as agents do.
bool trails_close(Trails *trails, const World *world, size_t index, Outcome outcome, double w_comp,
                  Error *error);
// Hands on what a trail holds, however little.
bool trails_flush(Trails *trails, size_t index, Error *error);
void trails_free(Trails *trails);
