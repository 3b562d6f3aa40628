// The one world: agents moving through a scene, among each other and among replayed people.
// Simulation uses one large world; imitation uses many small ones with a learner each.
#pragma once

#include "core/grid.h"
#include "core/random.h"
#include "core/route.h"
#include "core/skeleton.h"
#include "env/itinerary.h"
#include "env/journey.h"
#include "env/model.h"
#include "env/models/orca_model.h"
#include "env/replay.h"
#include "env/zone.h"

// A point that a route is led through, off the shortest way.
typedef struct {
    bool holds;
    Vec2 at;
    double beyond; // m, from there to the goal
} Bend;

// What every tick needs comes first, up to the route's waypoint: a large crowd does not fit in
// cache, and its speed is that of fetching these.
typedef struct {
    uint32_t id;    // never reused, unlike the agent's index, which changes as others leave
    uint32_t phase; // shifts its decisions, if they are staggered; its id unless a plan changes it
    Model *model;
    unsigned char *memory; // [model->memory_size], aligned for any type

    Vec2 position; // m
    Vec2 velocity; // m/s, over the last tick
    Vec2 facing;   // unit

    Vec2 control;        // set by the model; see Dynamics
    double turn;         // rad/s; the third number of DYNAMICS_FORCE
    double speed_cap;    // m/s; if above 0, it lowers the motion's max_speed for this agent
    double speed_factor; // on its free speed, from the zone that it is in
    Vec2 wanted;         // m/s, what the control asked for in the last tick, before avoidance
    bool touched_wall;   // its disc was against one after the last tick
    bool unplanned;      // its model has yet to plan for this journey

    Itinerary itinerary;
    Route route;     // refreshed before each of the model's decisions
    Journey journey; // start and goal are on free ground; the goal is the point now headed for
    Bend bend;       // lapses when the goal or the walls change

    // Kept by a model that simulates a body.
    const Pose *pose; // NULL for a disc, and before the first step; valid until the next step
    bool fallen;      // for good
    uint32_t bumps;   // contacts begun so far

    Random random;
    unsigned char *anatomy; // as `memory`, for the model's physique
} Agent;

// In metres.
static inline double agent_radius(const Agent *agent) {
    return agent->journey.radius > 0 ? agent->journey.radius : agent->model->motion.radius;
}

// In m/s, on the ground where it is, for a model with no pace of its own.
static inline double agent_free_speed(const Agent *agent) {
    double asked = agent->journey.preferred_speed;
    return (asked > 0 ? asked : WALKING_SPEED) * agent->speed_factor *
           itinerary_pace(&agent->itinerary);
}

// A body that something outside the world moves, such as a player. It does not yield.
typedef struct {
    Body body;
    double radius; // m
} Puppet;

// Where a world takes place. Everything is borrowed.
typedef struct {
    const Scene *scene;
    const Roadmap *roadmap;
    double diagonal;      // m, the size of the place, by which some senses scale distances
    const Replay *replay; // NULL for none; these people do not yield
    uint32_t hidden;      // the replayed person whom nobody perceives, or NO_BODY
} Stage;

// Work that only one thread can do, such as storing tracks, and that a step need not wait for. The
// calling thread does it while the others step the world. Embed it as the first member.
typedef struct Chore Chore;
struct Chore {
    bool (*do_some)(Chore *chore); // false when nothing is left for now
};

typedef struct WorldScratch WorldScratch;

struct World {
    Stage stage;
    uint64_t seed;
    int threads;
    int64_t tick;
    Chore *chore; // may be NULL; a small or single-threaded world never gets to it

    Agent *agents;
    size_t agent_count;
    const Puppet *puppets; // borrowed
    size_t puppet_count;
    const Zone *zones; // borrowed
    size_t zone_count;

    // Valid from world_gather to the next change. Body i is agent i; replayed people follow, and
    // then the puppets.
    Body *bodies;
    size_t body_count;
    Grid *grid;

    WorldScratch *scratch;
};

bool world_create(World *world, int threads, Error *error);
void world_free(World *world);

// Empties the world and begins again, keeping its memory.
void world_reset(World *world, Stage stage, int64_t tick, uint64_t seed);

// The new agent is the last one. It starts now, whatever the journey's start tick says.
bool world_add(World *world, Model *model, const Journey *journey, Error *error);
// The last agent takes the index of the removed one.
void world_remove(World *world, uint32_t agent);
// A new goal, w_comp, speed, group or traits for an agent on its way. A goal other than the
// point now headed for becomes the final one, and the legs before it stay.
void world_redirect(World *world, uint32_t agent, const Journey *journey);
// The agent begins its journey anew from where it is, under another model.
bool world_change_model(World *world, uint32_t agent, Model *model, Error *error);
// A zero bend gives the shortest way back. The caller ends a bend before the agent gets there.
void world_bend_route(World *world, uint32_t agent, Bend bend);
// Call it again whenever they have moved.
void world_place_puppets(World *world, const Puppet *puppets, size_t count);
// Swaps the walls. Agents and goals that are now inside one move to free ground.
// `change` is NULL, unless a town was only mended within it: those who neither are nor are bound
// there then notice with their next review.
void world_change_scene(World *world, const Scene *scene, const Roadmap *roadmap,
                        const Box *change);

// Brings bodies and grid up to date; does nothing if they are.
bool world_gather(World *world, Error *error);
// The journey of any gathered body, agent or replayed; NULL for a puppet.
const Journey *world_journey(const World *world, uint32_t body);

// In metres. Replayed people have none, and count as `otherwise`.
double world_body_radius(const World *world, uint32_t body, double otherwise);
// Starts fetching a body and its radius, for one who will read them a little later.
void world_expect_body(const World *world, uint32_t body);
// The puppets that are wider than any person, which a search for near centres may miss.
size_t world_wide_puppet_count(const World *world);
const Puppet *world_wide_puppet(const World *world, size_t index);

// Work on items [first, end) of `list`, or on those agents themselves if it is NULL.
typedef void BatchWork(World *world, const uint32_t *list, size_t first, size_t end, int worker);

// Cuts `count` items into batches that are the same at any thread count. A small world wakes no
// other thread, which would cost more than its whole step.
void world_run_batches(World *world, BatchWork *work, const uint32_t *list, size_t count);

// What a step does before an agent's decision, for trainers, which decide outside the step.
void world_refresh_route(const World *world, Agent *agent);

// One tick: gather, follow itineraries, plan, decide (on an agent's first tick and on ticks
// divisible by its model's decision_ticks), avoid, move. No agent ends it inside a wall.
bool world_step(World *world, Error *error);
