// Rigid-body physics for a few bipeds that may touch. It keeps nothing of them between calls, so
// one instance serves any number of groups, on one thread at a time.
#pragma once

#include "core/scene.h"
#include "env/humanoid/biped.h"

enum { LARGEST_HUDDLE = 96 };

typedef struct Physics Physics;

// Fails, saying what to install, in a build without MuJoCo.
bool physics_available(Error *error);

bool physics_create(Physics **physics, Error *error);
// Accepts NULL.
void physics_destroy(Physics *physics);

// Bipeds that are simulated together, and the walls that they might reach.
typedef struct {
    Biped *const *bipeds;
    size_t count; // at most LARGEST_HUDDLE
    const Wall *const *walls;
    size_t wall_count; // at most physics_wall_room(count)
} Huddle;

static inline size_t physics_wall_room(size_t bipeds) {
    return 4 + 2 * bipeds;
}

// Takes `steps` steps of PHYSICS_SECONDS. A body's links pass through one another, and meet
// everything else. Bodies whose numbers blow up stay as they were, and go limp.
bool physics_advance(Physics *physics, Huddle huddle, int steps, Error *error);
