// One tick. Agents see one another only through the gathered bodies, which stay as they were until
// the next tick, so neither order nor threads affect the result.
#include "env/dynamics.h"
#include "env/orca/orca.h"
#include "env/world_scratch.h"

#include <stdlib.h>

enum {
    SEARCH_TICKS = 50, // how often a route is searched afresh instead of followed
    PREFETCH_AHEAD = 4,
    CACHE_LINE = 64,
    PUSHING_BODIES = 8,
    PUSHING_PASSES = 3,
};

// In m/s: people who overlap step apart rather than spring apart.
static const double PARTING_SPEED = 0.6;
static const double PUSHING_TIME = 0.1; // s in which pushing would undo an overlap
// In metres: the overlap at which bodies rest. With none, those who press on would bounce off and
// collide again every few ticks.
static const double GIVE = 0.02;
static const double WIDEST_PUSHER = 1; // m, the largest radius that a recipe may give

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
    Vec2 goal = agent->journey.goal;
    // Ids spread the searches over the ticks.
    bool search = ((uint64_t)world->tick + agent->id) % SEARCH_TICKS <
                  (uint64_t)agent->model->motion.decision_ticks;
    if (world->stage.scene->wall_count == 0 || (!search && !agent->route.reachable))
        agent->route.length = vec2_distance(agent->position, goal);
    else if (search)
        agent->route = roadmap_route(world->stage.roadmap, agent->position, goal);
    else
        agent->route = roadmap_follow(world->stage.roadmap, agent->position, goal, agent->route);
}

static void decide_batch(World *world, const uint32_t *agents, size_t first, size_t end,
                         int worker) {
    for (size_t i = first; i < end; i++)
        world_refresh_route(world, &world->agents[agents[i]]);
    Model *model = world->agents[agents[first]].model;
    model->decide(model, world, agents + first, end - first, worker);
}

static void decide(World *world) {
    const Presence *presences = world->scratch->presences;
    uint32_t *waiting = world->scratch->queue;
    size_t waiting_count = 0;
    for (uint32_t i = 0; i < world->agent_count; i++)
        if (presences[i].due)
            waiting[waiting_count++] = i;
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

// Two bodies on one spot have no direction between them. This gives them opposite ones, as if
// all bodies stood on a tiny ring, so that a whole heap of them fans out.
static Vec2 ring_offset(uint32_t to, uint32_t from) {
    const double golden_angle = 2.399963229728653; // rad
    return vec2_sub(vec2_from_angle(golden_angle * to), vec2_from_angle(golden_angle * from));
}

static void tell_apart(OrcaNeighbours *neighbours, uint32_t self, uint32_t other) {
    const double ring = 1e-4; // m
    Vec2 apart = ring_offset(other, self);
    neighbours->x[neighbours->count - 1] = ring * apart.x;
    neighbours->y[neighbours->count - 1] = ring * apart.y;
}

// Adds the wide puppets whose edge is in range, in place of the farthest people if need be.
static size_t notice_wide_puppets(const World *world, const Agent *agent, Neighbour *near,
                                  size_t count) {
    size_t people = count;
    for (size_t i = 0; i < world->scratch->wide_count; i++) {
        uint32_t index = world->scratch->wide_puppets[i];
        const Puppet *puppet = &world->puppets[index];
        double distance = vec2_distance(agent->position, puppet->body.position);
        if (distance - puppet->radius > agent->model->motion.range)
            continue;
        uint32_t body = (uint32_t)(world->body_count - world->puppet_count) + index;
        bool noticed = false;
        for (size_t k = 0; k < count; k++)
            noticed |= near[k].body == body;
        if (!noticed && (count < ORCA_MAX_NEIGHBOURS || people > 0))
            near[count < ORCA_MAX_NEIGHBOURS ? count++ : --people] =
                (Neighbour){.body = body, .distance_squared = (float)(distance * distance)};
    }
    return count;
}

// Replayed people count as the size of whoever avoids them.
static double radius_of(const World *world, uint32_t body, double avoiding) {
    if (body < world->agent_count)
        return world->scratch->presences[body].radius;
    size_t first_puppet = world->body_count - world->puppet_count;
    return body < first_puppet ? avoiding : world->puppets[body - first_puppet].radius;
}

// NULL for a body that is not an agent.
static const Motion *motion_of(const World *world, uint32_t body) {
    return body < world->agent_count ? &world->scratch->presences[body].model->motion : NULL;
}

static Vec2 avoid(const World *world, uint32_t index) {
    const Agent *agent = &world->agents[index];
    const Motion *motion = &agent->model->motion;
    Motion resized;
    if (agent->journey.radius > 0) {
        resized = *motion;
        resized.radius = agent->journey.radius;
        motion = &resized;
    }
    Body self = {agent->position, agent->velocity};
    Neighbour near[ORCA_MAX_NEIGHBOURS];
    size_t count = grid_nearest(world->grid, self.position, motion->range, index, near,
                                (size_t)clamp(motion->max_neighbours, 0, ORCA_MAX_NEIGHBOURS));
    count = notice_wide_puppets(world, agent, near, count);
    OrcaNeighbours neighbours;
    neighbours.count = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t body = near[i].body;
        const Motion *theirs = motion_of(world, body);
        double radius = radius_of(world, body, motion->radius);
        orca_add_neighbour(&neighbours, self, world->bodies[body], motion->radius + radius,
                           theirs && theirs->contact == CONTACT_ORCA);
        if (near[i].distance_squared < 1e-16F)
            tell_apart(&neighbours, index, body);
    }
    return orca_velocity(world->stage.scene, motion, self, &neighbours, PARTING_SPEED,
                         agent->wanted);
}

// Each of two overlapping bodies takes the pair's mean velocity along the line between them, plus
// its half of what parts them. So one who walks into another shoves them along at half the speed.
static Vec2 push_apart(const World *world, uint32_t index) {
    const Agent *agent = &world->agents[index];
    const Motion *motion = &agent->model->motion;
    Neighbour near[ORCA_MAX_NEIGHBOURS];
    double radius = agent_radius(agent);
    size_t count = grid_nearest(world->grid, agent->position, radius + WIDEST_PUSHER, index, near,
                                PUSHING_BODIES);
    count = notice_wide_puppets(world, agent, near, count);
    Vec2 velocity = agent->wanted;
    for (size_t i = 0; i < PUSHING_PASSES * count; i++) {
        uint32_t body = near[i % count].body;
        const Motion *theirs = motion_of(world, body);
        Body other = world->bodies[body];
        Vec2 away = vec2_sub(agent->position, other.position);
        double overlap = radius - vec2_length(away) + radius_of(world, body, radius);
        if (overlap <= 0)
            continue;
        away = vec2_direction(away, vec2_direction(ring_offset(index, body), (Vec2){1, 0}));
        double share = theirs && theirs->contact != CONTACT_NONE ? 0.5 : 1;
        double least = vec2_dot(vec2_lerp(agent->velocity, other.velocity, share), away) +
                       share * lesser((overlap - GIVE) / PUSHING_TIME, 2 * PARTING_SPEED);
        velocity = vec2_add_scaled(velocity, away, greater(least - vec2_dot(velocity, away), 0));
    }
    return vec2_limit(velocity, motion->max_speed);
}

static void move_agent(World *world, uint32_t index) {
    Agent *agent = &world->agents[index];
    if (agent_is_guided(agent))
        itinerary_guide(agent);
    else
        dynamics_steer(agent);
    Contact contact = agent->model->motion.contact;
    Vec2 velocity = contact == CONTACT_ORCA   ? avoid(world, index)
                    : contact == CONTACT_PUSH ? push_apart(world, index)
                                              : agent->wanted;
    if (agent->model->physique)
        agent->velocity = velocity;
    else
        dynamics_move(agent, world->stage.scene, velocity);
}

static bool move_bodies(World *world, Error *error) {
    for (size_t i = 0; world->scratch->physical && i < world->agent_count; i++) {
        Physique *physique = world->agents[i].model->physique;
        if (physique)
            return physique->move(physique, world, error);
    }
    return true;
}

static void move_batch(World *world, const uint32_t *order, size_t first, size_t end, int worker) {
    (void)worker;
    for (size_t i = first; i < end; i++) {
        // Neighbours on the ground are far apart in memory.
        if (order && i + PREFETCH_AHEAD < end)
            for (size_t byte = 0; byte < sizeof(Agent); byte += CACHE_LINE)
                __builtin_prefetch((const char *)&world->agents[order[i + PREFETCH_AHEAD]] + byte);
        move_agent(world, order ? order[i] : (uint32_t)i);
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
    decide(world);
    bool only_agents = world->body_count == world->agent_count;
    world_run_batches(world, move_batch, only_agents ? grid_order(world->grid) : NULL,
                      world->agent_count);
    if (!move_bodies(world, error))
        return false;
    world->tick++;
    world->scratch->gathered = false;
    return true;
}
