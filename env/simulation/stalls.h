// Notices people who want to get on and do not.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stdint.h>

typedef struct Run Run;

enum { STALL_SECONDS = 30 };

// Where someone last made headway. Zero is not yet looked at.
typedef struct {
    bool is_known, is_stalled, was_stalled;
    Vec2 at, goal;
    double way_left; // m
    int64_t tick;
} Headway;

// After each of the world's steps.
bool stalls_watch(Run *run, Error *error);
// For an agent that leaves.
bool stalls_close(Run *run, uint32_t agent, Error *error);
// For how long an agent has made no headway, once that is STALL_SECONDS or more; else 0.
double stalls_seconds(const Run *run, uint32_t agent);
