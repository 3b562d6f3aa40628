// What a simulation knows of a person beyond their track: where they called, and what held them up.
#pragma once

#include "core/vec2.h"

#include <stddef.h>

// Times are in seconds on the run's clock.
typedef struct {
    const char *stop;
    size_t servers; // the stop's; 0 if it has no queue
    double came;    // joined the line, or began to stand
    double called;  // had their turn; NaN if it never came
    double left;
    bool is_complete; // they left because their wait was over
    size_t server;    // counting from 1; 0 for none
    size_t ahead;     // people in the line when they joined
} StopVisit;

typedef enum { HOLDUP_OUTSIDE, HOLDUP_STALLED, HOLDUP_REMOVED } HoldupKind;

typedef struct {
    HoldupKind kind;
    double t, seconds; // from when, and for how long
    Vec2 at;
} Holdup;

// All the visits of a run to one stop.
typedef struct {
    char *name;
    size_t servers, people, served, longest_queue;
    double mean_wait, longest_wait, mean_stay; // s; the last is NaN if nobody was served
    // [change_count]: each of the line's lengths holds from its time to the next.
    double *times, *lengths;
    size_t change_count, time_capacity, length_capacity;
} StopUse;

// Zero is none.
typedef struct {
    StopUse *items;
    size_t count, capacity;
} StopUses;

void stop_uses_free(StopUses *uses);
