// What the navigation controller sees, and what its actions mean. Trained weights depend on both.
#pragma once

#include "core/route.h"
#include "env/task.h"
#include "learn/methods/humanoid/strider.h"

// The velocity field: a square in front of the walker, as [ahead][leftward][channel]. A cell that
// holds a person or a wall has their velocity relative to the walker's. A third channel says which
// it is; without that, whatever stands still would vanish for a walker that does too.
enum { FIELD_CELLS = 32, FIELD_CHANNELS = 3 };
#define FIELD_SIDE 5.0   // m
#define FIELD_BEHIND 0.5 // m of it
#define FIELD_RANGE 5.4  // m from the walker, beyond which nobody shows in it

enum {
    FIELD_FEATURES = FIELD_CELLS * FIELD_CELLS * FIELD_CHANNELS,
    NAVIGATION_FEATURES = FIELD_FEATURES + 15,
    NAVIGATION_ACTIONS = 3,
};

// Where a walker is bound.
typedef struct {
    Route route;
    double speed; // m/s, the most that it wants
    bool chasing;
} Errand;

typedef struct {
    const Scene *scene;
    const Body *others;
    size_t other_count;
} Surroundings;

// Writes [FIELD_FEATURES].
void field_draw(Body self, Vec2 facing, Surroundings around, float *features);
// Swaps left and right in it.
void field_mirror(float *features);

ObservationShape navigation_shape(void);
// Writes [NAVIGATION_FEATURES].
void navigation_observe(const Strider *strider, const Errand *errand, Surroundings around,
                        float *features);
StepOrder navigation_order(const Errand *errand, const float *actions);

// A flat controller has no levels: it sees the same and the body's state, and drives the joints.
// If `clocked`, it has all else that the gait has: its clock, its sketch of a step and its mirror.
ObservationShape flat_shape(bool clocked);
void flat_observe(const Strider *strider, const Errand *errand, Surroundings around, bool clocked,
                  float *features);
// Begins the next step if one has ended, and says so. With no level to lay footsteps, every step is
// planned straight ahead.
bool flat_keep_time(Strider *strider, const Errand *errand);
void flat_act(Strider *strider, bool clocked, const float *actions);
