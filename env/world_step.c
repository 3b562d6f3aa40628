// One tick. Agents see one another only through the gathered bodies, which stay as they were until
// the next tick, so neither order nor threads affect the result.
#include "env/contact.h"
#include "env/dynamics.h"
#include "env/world_scratch.h"

#include <stdlib.h>

enum {
    SEARCH_TICKS = 50, // how often a route is reviewed instead of followed
    PREFETCH_AHEAD = 6,
    ROW_AHEAD = 640, // agents: more than a row of the grid holds, even in a vast crowd
};

static int compare_ids(const void *left, const void *right) {
    return *(const uint32_t *)left < *(const uint32_t *)right ? -1 : 1;
}

static void plan(World *world) {
    uint32_t *pairs = world->scratch->queue; // of an id and an index
    size_t count = 0;
    for (uint32_t i = 0; i < world->agent_count; i++)
        if (world->agents[i].unplanned) {
            pairs[2 * count] = world->agents[i].id;
            pairs[2 * count++ + 1] = i;
        }
    if (count > 1)
        qsort(pairs, count, 2 * sizeof *pairs, compare_ids);
    world->scratch->plans_wanted = false;
    for (size_t i = 0; i < count; i++) {
        Agent *agent = &world->agents[pairs[2 * i + 1]];
        agent->unplanned = false;
        agent->model->plan(agent->model, world, pairs[2 * i + 1]);
    }
}

void world_refresh_route(const World *world, Agent *agent) {
    Vec2 goal = agent->bend.holds ? agent->bend.at : agent->journey.goal;
    // Ids spread the searches over the ticks.
    bool search = ((uint64_t)world->tick + agent->id) % SEARCH_TICKS <
                  (uint64_t)agent->model->motion.decision_ticks;
    if (world->stage.scene->wall_count == 0 || (!search && !agent->route.reachable))
        agent->route.length = vec2_distance(agent->position, goal);
    else if (search)
        agent->route = roadmap_review(world->stage.roadmap, agent->position, goal, agent->route);
    else
        agent->route = roadmap_follow(world->stage.roadmap, agent->position, goal, agent->route);
    if (agent->bend.holds)
        agent->route.length += agent->bend.beyond;
}

// Neighbours on the ground are far apart in memory, so each is fetched ahead of its turn.
static void decide_batch(World *world, const uint32_t *agents, size_t first, size_t end,
                         int worker) {
    for (size_t i = first; i < end; i++) {
        if (i + PREFETCH_AHEAD < end)
            prefetch(&world->agents[agents[i + PREFETCH_AHEAD]], sizeof(Agent));
        Agent *agent = &world->agents[agents[i]];
        if (agent->memory)
            prefetch(agent->memory, agent->model->memory_size);
        __builtin_prefetch(itinerary_leg(&agent->itinerary));
        world_refresh_route(world, agent);
    }
    Model *model = world->agents[agents[first]].model;
    model->decide(model, world, agents + first, end - first, worker);
}

static void put_in_order(World *world) {
    const uint32_t *bodies = grid_order(world->grid);
    for (size_t i = 0, count = 0; count < world->agent_count; i++) {
        world->scratch->order[count] = bodies[i];
        count += bodies[i] < world->agent_count;
    }
}

static void decide(World *world) {
    const Presence *presences = world->scratch->presences;
    uint32_t *waiting = world->scratch->queue;
    size_t waiting_count = 0;
    for (size_t i = 0; i < world->agent_count; i++) {
        waiting[waiting_count] = world->scratch->order[i];
        waiting_count += presences[waiting[waiting_count]].due;
    }
    while (waiting_count > 0) {
        const Model *model = presences[waiting[0]].model;
        uint32_t *chosen = waiting + world->agent_count;
        size_t chosen_count = 0, left = 0;
        for (size_t i = 0; i < waiting_count; i++)
            if (presences[waiting[i]].model == model)
                chosen[chosen_count++] = waiting[i];
            else
                waiting[left++] = waiting[i];
        waiting_count = left;
        world_run_batches(world, decide_batch, chosen, chosen_count);
    }
}

static bool move_bodies(World *world, Error *error) {
    for (size_t i = 0; world->scratch->physical && i < world->agent_count; i++) {
        Physique *physique = world->agents[i].model->physique;
        if (physique)
            return physique->move(physique, world, error);
    }
    return true;
}

// Phase by phase, so that the processor can work on several agents at once.
static void move_batch(World *world, const uint32_t *order, size_t first, size_t end, int worker) {
    (void)worker;
    for (size_t i = first; i < end; i++) {
        if (i + STREAM_AHEAD < world->agent_count)
            prefetch(&world->agents[order[i + STREAM_AHEAD]], offsetof(Agent, route.length));
        if (i + ROW_AHEAD < world->agent_count)
            world_expect_body(world, order[i + ROW_AHEAD]);
        Agent *agent = &world->agents[order[i]];
        if (agent->model->motion.contact == CONTACT_ORCA) {
            __builtin_prefetch(&agent->journey.radius);
            __builtin_prefetch(&agent->journey.tuning);
        }
        if (agent_is_guided(agent))
            itinerary_guide(agent);
        else
            dynamics_steer(agent);
    }
    for (size_t i = first; i < end; i++) {
        Agent *agent = &world->agents[order[i]];
        Vec2 velocity = contact_velocity(world, order[i]);
        if (agent->model->physique)
            agent->velocity = velocity;
        else
            dynamics_move(agent, world->stage.scene, velocity);
    }
}

static void note_zones(World *world) {
    for (size_t i = 0; i < world->agent_count; i++) {
        Agent *agent = &world->agents[i];
        const Zone *zone = zone_at(world->zones, world->zone_count, agent->position);
        agent->speed_factor = zone ? zone->speed : 1;
    }
}

bool world_step(World *world, Error *error) {
    if (!world_gather(world, error))
        return false;
    if (world->zone_count > 0)
        note_zones(world);
    if (world->scratch->has_legs)
        itineraries_step(world);
    if (world->scratch->plans_wanted)
        plan(world);
    put_in_order(world);
    decide(world);
    world_run_batches(world, move_batch, world->scratch->order, world->agent_count);
    if (!move_bodies(world, error))
        return false;
    world->tick++;
    world->scratch->gathered = false;
    return true;
}
