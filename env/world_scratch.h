// What world.c, which keeps the agents, shares with world_step.c, which moves them.
#pragma once

#include "core/crew.h"
#include "env/world.h"

#include <stdatomic.h>

// The little that a step needs to know of other agents, packed so that it stays in cache.
typedef struct {
    Model *model;
    double radius; // m
    bool due;      // to decide in this tick
} Presence;

struct WorldScratch {
    Crew *crew; // NULL with one thread
    uint32_t next_id;
    bool gathered;
    atomic_bool plans_wanted; // some agent may be unplanned
    atomic_bool has_legs;     // some agent may have legs to do
    bool physical;            // some agent may have a physique

    double widest_body;  // m, the largest radius so far, wide puppets aside
    Presence *presences; // [agent_count], gathered with the bodies
    uint32_t *order;     // [agent_count], near ones together, so that what they see stays in cache
    uint32_t *queue;     // [2 * agent_count], for lists of agents within a step
    uint32_t *people;    // each replayed body's index in the replay
    // Puppets so wide that an agent at their edge may have many people nearer than their centre.
    uint32_t *wide_puppets;
    size_t wide_count, wide_capacity, order_capacity;
    size_t agent_capacity, body_capacity, presence_capacity, queue_capacity, people_capacity;
};

// How many agents ahead a loop over them all asks for what it will need.
enum { STREAM_AHEAD = 16 };

static inline void prefetch(const void *start, size_t size) {
    enum { CACHE_LINE = 64 };
    for (size_t byte = 0; byte + 1 < size; byte += CACHE_LINE)
        __builtin_prefetch((const char *)start + byte);
    __builtin_prefetch((const char *)start + size - 1);
}

// Writes only if it must, so that threads do not fight over the cache line.
static inline void raise_flag(atomic_bool *flag) {
    if (!atomic_load_explicit(flag, memory_order_relaxed))
        atomic_store(flag, true);
}

// Points the agent's goal and route at its present leg, or else at its final goal.
void world_aim(const World *world, Agent *agent);
void world_ask_for_plan(World *world, Agent *agent);

bool itinerary_reserve(Itinerary *itinerary, size_t count, Error *error);
// Begins and ends stops and legs. The world must be gathered.
void itineraries_step(World *world);

// Whether the world moves it in place of its model, as it does at a stop.
static inline bool agent_is_guided(const Agent *agent) {
    return agent->itinerary.phase == LEG_CLOSING ||
           (agent->itinerary.phase == LEG_STANDING && !agent->model->stands_by_itself);
}
// Sets such an agent's `wanted`.
void itinerary_guide(Agent *agent);
