// What stands behind the public API's opaque handles.
#pragma once

#include "api/boundary.h"
#include "api/roster.h"
#include "env/models/classical.h"
#include "env/world.h"
#include "learn/policy.h"

struct footfall_model {
    const ClassicalModel *classical; // NULL for a policy
    Policy policy;
};

// A steering model of its own for one world.
bool embedded_model_create(const footfall_model *source, int threads, Model **model, Error *error);

// What the API remembers of an agent.
typedef struct {
    Vec2 goal;             // as asked, even if an obstacle stands on it for now
    Vec2 last_move;        // m, in the latest tick; zero if it joined since
    double arrival_radius; // m
} Visit;

// Kept together on the heap, because a roadmap points to its scene.
typedef struct {
    Scene scene;
    Roadmap *roadmap;
} Ground;

struct footfall_world {
    World world;
    Ground *ground;
    Box bounds; // of the walls, starts and goals so far

    Model *walking;
    Model standing; // of agents that have arrived

    // The world runs up to a tick ahead of the host's clock, by this many seconds.
    double lead;

    Roster agents, bodies;
    Visit *visits;   // by agent
    Puppet *puppets; // by body, where they will be at the world's time
    size_t visit_capacity, puppet_capacity;
};

// Widens the size of the place, by which some models scale distances.
void embedded_world_include(footfall_world *world, Vec2 point);

// Brings the agent's goal up to date with the walls, and sets it walking if it has to.
bool embedded_agent_aim(footfall_world *world, uint32_t row, Error *error);
// Lets the agent stand if it has reached its goal.
bool embedded_agent_settle(footfall_world *world, uint32_t row, Error *error);
