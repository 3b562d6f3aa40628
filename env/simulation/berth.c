#include "env/simulation/berth.h"

enum { PEOPLE_COUNTED = 96, NARROWINGS = 4 };

// In metres. Those who count are in a strip that reaches so far ahead, behind and to the inside.
static const double STRIP_AHEAD = 3, STRIP_BEHIND = 1, STRIP_WIDTH = 8;
static const double SIGHT = 25, LEAST_BERTH = 0.6, WALL_ROOM = 0.6; // m
static const double EASY_DENSITY = 1.3;                             // people per m^2

static Vec2 heading_of(const Agent *agent) {
    return vec2_direction(vec2_sub(agent->route.waypoint, agent->position), agent->facing);
}

// In metres: the width that those who walk the same way on the agent's inside need.
static double width_inside(const World *world, uint32_t index, Vec2 forward, double side) {
    Vec2 at = world->agents[index].position;
    Vec2 middle = {(STRIP_AHEAD - STRIP_BEHIND) / 2, side * STRIP_WIDTH / 2};
    Neighbour near[PEOPLE_COUNTED];
    size_t count = grid_within(world->grid, vec2_add(at, vec2_from_frame(middle, forward)),
                               STRIP_WIDTH / 2 + 1, index, near, PEOPLE_COUNTED);
    double people = 0;
    for (size_t i = 0; i < count; i++) {
        if (near[i].body >= world->agent_count)
            continue;
        const Agent *other = &world->agents[near[i].body];
        Vec2 seen = vec2_to_frame(vec2_sub(other->position, at), forward);
        people += seen.x > -STRIP_BEHIND && seen.x < STRIP_AHEAD && side * seen.y > 0 &&
                  !itinerary_is_standing(&other->itinerary) &&
                  vec2_dot(heading_of(other), forward) > 0.5;
    }
    return people / (STRIP_AHEAD + STRIP_BEHIND) / EASY_DENSITY;
}

bool berth_next_turn(const World *world, uint32_t agent, Turn *turn) {
    const Agent *self = &world->agents[agent];
    Vec2 corner = self->route.waypoint, forward = heading_of(self);
    double way = vec2_distance(self->position, corner);
    if (self->route.ahead_count == 0 || way > SIGHT || way < LEAST_BERTH)
        return false;
    Vec2 next = roadmap_waypoint_after(world->stage.roadmap, &self->route, self->journey.goal);
    Vec2 onward = vec2_direction(vec2_sub(next, corner), forward);
    *turn = (Turn){corner, next, vec2_direction(vec2_add(forward, onward), forward),
                   vec2_cross(forward, onward) < 0 ? -1 : 1};
    return true;
}

Bend berth_find(const World *world, uint32_t agent, const Turn *turn, Vec2 aim) {
    const Agent *self = &world->agents[agent];
    const Scene *scene = world->stage.scene;
    Vec2 corner = turn->corner, next = turn->next, goal = self->journey.goal;
    Vec2 forward = vec2_direction(vec2_sub(aim, self->position), turn->through);
    // The stream keeps its width before and after the turn, so it is wider across the bisector.
    double berth = width_inside(world, agent, forward, turn->side) /
                   greater(vec2_dot(turn->through, forward), 0.5);
    Vec2 outward = vec2_from_frame((Vec2){0, -turn->side}, turn->through);
    for (int i = 0; i < NARROWINGS && berth >= LEAST_BERTH; i++, berth *= 0.6) {
        Vec2 at = vec2_add_scaled(corner, outward, berth);
        if (scene_blocks(scene, corner, at) || scene_blocks(scene, self->position, at) ||
            scene_wall_distance(scene, at, WALL_ROOM) < WALL_ROOM)
            continue;
        Route beyond = roadmap_route(world->stage.roadmap, at, goal);
        if (beyond.reachable && !scene_blocks(scene, at, next))
            return (Bend){true, at, beyond.length};
    }
    return (Bend){0};
}
