// What a CEDRL agent observes, and what its actions mean. Training and simulation share this.
#pragma once

#include "env/senses/rays.h"
#include "env/task.h"

enum {
    OWN_FEATURES = 5,
    GUIDE_FEATURES = 6,
    IMITATION_RAYS = 15,
    GLANCE_FEATURES = OWN_FEATURES + GUIDE_FEATURES + IMITATION_RAYS * RAY_FEATURES,
    GLANCE_GRIDS = 2, // people, then obstacles
    IMITATION_GRID_SIDE = 20,
    STACKED_GLANCES = 2, // the previous decision's, then this one's
    IMITATION_ACTIONS = 2,
};

// Distances to the guide are measured against this, in metres, in observation and reward alike.
#define GUIDE_REACH 5.0

// The real person whom a learner imitates.
typedef struct {
    Body body;
    Vec2 facing; // unit; while they stand, the way they last moved
} Guide;

typedef struct {
    float features[GLANCE_FEATURES];
    uint32_t grids[GLANCE_GRIDS][IMITATION_GRID_SIDE];
} Glance;

// Zero before an agent's first decision.
typedef struct {
    bool has_looked;
    Glance last;
} GlanceMemory;

typedef struct {
    RayFan rays;
    double goal_range; // m, at which the distance to the goal reads full; 0 for the diagonal
} Eyesight;

ObservationShape imitation_shape(void);
Eyesight imitation_eyesight(double goal_range);

// Writes one row of `observations`. The world must be gathered, and the agent's route and memory
// (a GlanceMemory) in place. `guide` is NULL once faded, and always when simulating.
void imitation_observe(const World *world, uint32_t agent, const Eyesight *eyesight,
                       const Guide *guide, Observations observations, size_t row);

// The control for IMITATION_ACTIONS numbers in [-1, 1], under either polar dynamics.
Vec2 imitation_control(const Motion *motion, const float *actions);
