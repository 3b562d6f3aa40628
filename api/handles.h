// What stands behind the public API's opaque handles.
#pragma once

#include "api/boundary.h"
#include "api/roster.h"
#include "env/models/classical.h"
#include "env/simulation/run.h"
#include "learn/policy.h"

struct footfall_model {
    const ClassicalModel *classical; // NULL for a policy
    Policy policy;
};

// A steering model of its own for one world.
bool embedded_model_create(const footfall_model *source, int threads, Model **model, Error *error);

// The same by name, for a scenario's population.
bool embedded_model_create_named(const char *name, int threads, Model **model, Error *error);

// What the API remembers of an agent, besides what the run does.
typedef struct {
    int64_t still_tick;    // while the world is at this tick, it has no last move to take back
    double arrival_radius; // m
    int64_t far_tick;      // before this one it cannot have reached its goal
    bool goal_waits;       // it has yet to heed its visitor's goal
} Visit;

// An obstacle that the host added.
typedef struct {
    footfall_id id;
    Shapes shapes;
} Prop;

// Every world is a run of a scenario, which is an empty one unless the host gave its own.
struct footfall_world {
    Usher usher;
    Scenario scenario; // owns its populations' models
    SimulationSummary summary;
    Run run;
    Box bounds;          // of the walls, starts and goals so far
    uint32_t walls_seen; // the run's `walls_raised` when the agents were last brought up to date

    size_t goals_heeded, goals_waiting; // for the next tick, and at most so many after it
    uint32_t next_to_heed;              // row

    Model *walking;
    Model standing; // of the host's agents that have arrived

    // The world runs up to a tick ahead of the host's clock, by this many seconds.
    double lead;

    Roster agents, bodies;
    Visit *visits;   // by agent
    Puppet *puppets; // by body, where they will be at the world's time
    size_t visit_capacity, puppet_capacity;

    Prop *props;
    size_t prop_count, prop_capacity;
    Shapes all_props;
    uint32_t props_made; // below any roster's ids, so it serves as theirs
};
