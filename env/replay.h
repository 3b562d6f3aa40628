// A recording made ready to be played back: its scene, and who is where at every tick.
#pragma once

#include "core/grid.h"
#include "core/path.h"
#include "core/route.h"
#include "env/journey.h"

// Routes keep this far from corners, in metres: a body's radius and a little room.
#define ROUTE_CLEARANCE 0.35

typedef struct {
    const Body *bodies;     // [count]
    const uint32_t *people; // [count], indices into the replay's paths and journeys
    size_t count;
} ReplayFrame;

// Constant once made, so threads share it freely.
typedef struct {
    const Scene *scene; // borrowed
    Roadmap *roadmap;
    double diagonal; // m, across the tracks and the walls

    Paths paths;       // those of two ticks or more, in order of appearance
    Journey *journeys; // [paths.count], with the real travel time
    uint32_t *tracks;  // [paths.count], each one's index in the recording

    int64_t first_tick;
    size_t tick_count;
    size_t *frame_starts; // [tick_count + 1], into the two arrays below
    Body *bodies;
    uint32_t *people;
} Replay;

// `w_comp` has one value per track of the recording. The scene must outlive the replay.
bool replay_create(const Recording *recording, const double *w_comp, const Scene *scene,
                   Replay *replay, Error *error);
void replay_free(Replay *replay);

// Empty outside the recording's time.
ReplayFrame replay_frame(const Replay *replay, int64_t tick);

// A person at the index-th tick of their path. The velocity looks back only, over up to 0.2 s; at
// index 0 it is the first velocity.
Body path_body(const Path *path, size_t index);

// The journey that a path of two ticks or more describes, with its travel time.
Journey path_journey(const Path *path, double w_comp);
