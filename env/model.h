// A steering model: what decides for agents, and how their decisions become movement.
#pragma once

#include "core/error.h"
#include "env/physique.h"
#include "env/traits.h"

#include <stddef.h>
#include <stdint.h>

// What the two numbers of an agent's `control` mean.
typedef enum {
    DYNAMICS_CARTESIAN_VELOCITY, // the wanted velocity, m/s, in the scene's axes
    DYNAMICS_POLAR_VELOCITY,     // speed along `facing`, m/s; turn rate, rad/s
    DYNAMICS_POLAR_ACCELERATION, // change of speed, m/s^2, never reversing; turn rate, rad/s
    // These three build on the velocity that the agent really has, less the motion's damping.
    DYNAMICS_CARTESIAN_DAMPED, // acceleration, m/s^2, in the scene's axes
    DYNAMICS_POLAR_DAMPED,     // acceleration along `facing`, m/s^2; turn rate, rad/s
    DYNAMICS_FORCE,            // acceleration ahead and to the left, m/s^2; `turn` is the turn rate
    // The velocity to ease into, m/s, in the scene's axes. `facing` follows at a human rate.
    DYNAMICS_EASED_VELOCITY,
} Dynamics;

// What keeps people apart: steering round each other, nothing, pushing once they overlap, or
// sliding along bodies that cannot be entered.
typedef enum { CONTACT_ORCA, CONTACT_NONE, CONTACT_PUSH, CONTACT_FIRM } Contact;

typedef struct {
    Dynamics dynamics;
    double max_speed;   // m/s
    int decision_ticks; // a control is held for this many ticks

    Contact contact;
    double radius;       // m, kept clear of other agents and of walls
    double horizon;      // s, ORCA's look-ahead for people
    double wall_horizon; // s, and for walls
    double range;        // m, beyond which ORCA ignores people
    int max_neighbours;

    double damping; // 1/s, for the dynamics that have it
    bool staggered; // each agent decides on the ticks that its `phase` gives, not all at once
} Motion;

// The most agents that one call of `decide` is given.
enum { DECISION_BATCH = 128 };

// A model embeds this as its first member. One instance serves one world at a time.
typedef struct Model Model;
struct Model {
    Motion motion;
    size_t memory_size;       // bytes that the world keeps per agent for this model, zero at first
    const TraitRange *traits; // [TRAIT_COUNT], as it was trained; NULL if it has none
    // It slows for a stop, holds its spot and heeds `speed_factor`, and is not replanned at each
    // leg of an itinerary. The world does these things for any other model.
    bool stands_by_itself;
    uint32_t tunes; // a TUNE_BIT for each setting of a journey's tuning that it heeds

    // Optional. Called on one thread, in order of id, for each agent that has just joined or whose
    // journey has changed, once everyone is in the grid. May touch other agents' memory.
    void (*plan)(Model *model, World *world, uint32_t agent);

    // Sets the control of some agents. Batches run in parallel, each with its own `worker` below
    // the world's thread count, so it may write only those agents' control, memory and random
    // stream. Batches are the same at any thread count. NULL when a trainer sets the controls.
    void (*decide)(Model *model, World *world, const uint32_t *agents, size_t count, int worker);

    void (*destroy)(Model *model); // leaves the physique to the caller

    Physique *physique; // NULL if its agents are discs
};
