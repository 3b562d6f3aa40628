#include "env/contact.h"

#include "env/orca/orca.h"
#include "env/world_scratch.h"

enum { PUSHING_BODIES = 8, PUSHING_PASSES = 3, FIRM_BODIES = 8 };

// In m/s: people who overlap step apart rather than spring apart.
static const double PARTING_SPEED = 0.6;
static const double PUSHING_TIME = 0.1; // s in which pushing would undo an overlap
// In metres: the overlap at which bodies rest. With none, those who press on would bounce off and
// collide again every few ticks.
static const double GIVE = 0.02;
static const double WIDEST_PUSHER = 1; // m, the largest radius that a recipe may give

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

// NULL for a body that is not an agent.
static const Motion *motion_of(const World *world, uint32_t body) {
    return body < world->agent_count ? &world->scratch->presences[body].model->motion : NULL;
}

static Vec2 avoid(const World *world, uint32_t index) {
    const Agent *agent = &world->agents[index];
    const Motion *motion = &agent->model->motion;
    Motion own;
    if (agent->journey.radius > 0 || agent->journey.tuning) {
        const ClassicalTuning *tuning = agent->model->tunes ? agent->journey.tuning : NULL;
        own = *motion;
        own.radius = agent_radius(agent);
        own.horizon = tuned(tuning, TUNE_HORIZON, motion->horizon);
        own.wall_horizon = tuned(tuning, TUNE_WALL_HORIZON, motion->wall_horizon);
        motion = &own;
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
        double radius = theirs ? world->scratch->presences[body].radius
                               : world_body_radius(world, body, motion->radius);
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
        double overlap = radius - vec2_length(away) + world_body_radius(world, body, radius);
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

// The least speed at which an agent must move away from a body, which is negative where there is
// room to approach.
typedef struct {
    Vec2 away;
    double least; // m/s
} Limit;

static Limit limit_from(const World *world, uint32_t index, uint32_t body, double radius) {
    Body other = world->bodies[body];
    Vec2 away = vec2_sub(world->agents[index].position, other.position);
    double distance = vec2_length(away);
    double gap = distance - radius - world_body_radius(world, body, radius);
    away = distance > 1e-9 ? vec2_scale(away, 1 / distance)
                           : vec2_direction(ring_offset(index, body), (Vec2){1, 0});
    if (body >= world->agent_count)
        return (Limit){away, vec2_dot(other.velocity, away) +
                                 lesser(-gap * TICKS_PER_SECOND, 2 * PARTING_SPEED)};
    return (Limit){away, lesser(-gap * TICKS_PER_SECOND / 2, PARTING_SPEED)};
}

// Each of two agents may use up half of the gap between them in a tick, so they never come to
// overlap whatever the other does. Nobody is pushed, except out of an overlap that was there.
static Vec2 keep_out(const World *world, uint32_t index) {
    const Agent *agent = &world->agents[index];
    double radius = world->scratch->presences[index].radius, top = agent->model->motion.max_speed;
    double reach = radius + world->scratch->widest_body + 2 * top * TICK_SECONDS;
    Neighbour near[ORCA_MAX_NEIGHBOURS];
    size_t count = grid_within(world->grid, agent->position, reach, index, near, FIRM_BODIES);
    if (world->scratch->wide_count > 0)
        count = notice_wide_puppets(world, agent, near, count);
    Limit limits[ORCA_MAX_NEIGHBOURS];
    for (size_t i = 0; i < count; i++)
        limits[i] = limit_from(world, index, near[i].body, radius);
    Vec2 velocity = agent->wanted;
    bool moved = count > 0;
    for (int pass = 0; moved && pass < PUSHING_PASSES; pass++) {
        moved = false;
        for (const Limit *limit = limits; limit < limits + count; limit++) {
            double excess = limit->least - vec2_dot(velocity, limit->away);
            velocity = vec2_add_scaled(velocity, limit->away, greater(excess, 0));
            moved |= excess > 0;
        }
    }
    // Sliding along one body may still lead into another. Going slower cannot.
    for (const Limit *limit = limits; moved && limit < limits + count; limit++) {
        double speed = vec2_dot(velocity, limit->away);
        if (limit->least <= 0 && speed < limit->least - 1e-9)
            velocity = vec2_scale(velocity, limit->least / speed);
    }
    return count > 0 ? vec2_limit(velocity, top) : velocity;
}

Vec2 contact_velocity(const World *world, uint32_t agent) {
    switch (world->agents[agent].model->motion.contact) {
    case CONTACT_ORCA:
        return avoid(world, agent);
    case CONTACT_PUSH:
        return push_apart(world, agent);
    case CONTACT_FIRM:
        return keep_out(world, agent);
    case CONTACT_NONE:
        break;
    }
    return world->agents[agent].wanted;
}
