// Classical models that steer by forces. Each agent relaxes towards its preferred velocity and is
// pushed by what is around it; nothing forbids an overlap.
#pragma once

#include "core/grid.h"
#include "env/model.h"
#include "env/tuning.h"

enum { FORCE_NEIGHBOURS = 32 };
#define FORCE_RADIUS 0.25 // m, unless a journey gives another

typedef struct {
    Body self;
    Vec2 preferred;                // m/s
    Body others[FORCE_NEIGHBOURS]; // nearest first
    size_t other_count;
    bool near_wall;
    Vec2 from_wall; // m, from the nearest point of any wall
    // In metres, by which its radius exceeds FORCE_RADIUS, and its and each other's exceed twice
    // that.
    double bulk, pair_bulks[FORCE_NEIGHBOURS];
    const ClassicalTuning *tuning; // may be NULL
} Encounter;

// The push on the agent, in m/s^2.
typedef Vec2 ForceLaw(const Encounter *encounter);

// `range` is how far away people and walls are felt, in metres.
bool force_model_create(ForceLaw *law, double range, uint32_t tunes, Model **model, Error *error);

// Whether `offset` lies within 100 degrees either side of `facing`.
bool is_in_view(Vec2 facing, Vec2 offset);

// Seconds until two discs touch, given the first's position and velocity relative to the second
// and their summed radii. Infinite if they never do, and 0 if they overlap already.
double time_to_collision(Vec2 offset, Vec2 velocity, double radius);

ForceLaw social_force, power_law_force, predictive_avoidance_force;

bool social_force_create(Model **model, Error *error);
bool power_law_create(Model **model, Error *error);
bool predictive_avoidance_create(Model **model, Error *error);
