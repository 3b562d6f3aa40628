#include "learn/methods/natural/walker.h"

#include "learn/methods/natural/planning.h"

void walker_begin(World *world, uint32_t agent) {
    Agent *self = &world->agents[agent];
    Walker *walker = walker_of(world, agent);
    Journey journey = self->journey;
    if (walker->has_begun) {
        double elapsed = (double)(world->tick - journey.start_tick) * TICK_SECONDS;
        if (journey.travel_time > 0)
            journey.travel_time = greater(journey.travel_time - elapsed, TICK_SECONDS);
        // Someone who stands when the journey changes has not become a slow walker, and someone
        // who faces the old way has not chosen a detour.
        Vec2 usual = walker->plan.journey.first_velocity;
        Vec2 onward = vec2_direction(vec2_sub(self->route.waypoint, self->position), self->facing);
        journey.first_velocity = vec2_scale(onward, vec2_length(usual));
    } else {
        walker->velocity = vec2_limit(journey.first_velocity, self->model->motion.max_speed);
    }
    journey.start = self->position;
    journey.start_tick = world->tick;
    walker->has_begun = true;
    walker->plan = plan_begin(
        &journey, roadmap_route(world->stage.roadmap, journey.start, journey.goal), self->id);
    walker->plan_stream = (Random){random_bits(&self->random)};
    walker->whims = (Random){random_bits(&self->random)};
    walker->last_position = self->position;
    walker->walked = 0;
}

static bool is_small_change(const Journey *planned, const Journey *now) {
    static const double W_COMP = 0.05, SPEED = 0.05, GOAL = 2; // 1, m/s, m
    return fabs(now->w_comp - planned->w_comp) < W_COMP &&
           fabs(now->preferred_speed - planned->preferred_speed) < SPEED &&
           now->group == planned->group && vec2_distance(now->goal, planned->goal) < GOAL;
}

// The plan keeps the w_comp and speed it was drawn for, so that small changes of those add up.
bool walker_amend(World *world, uint32_t agent) {
    const Agent *self = &world->agents[agent];
    Plan *plan = &walker_of(world, agent)->plan;
    if (!plan->drawn || !is_small_change(&plan->journey, &self->journey))
        return false;
    const Roadmap *roadmap = world->stage.roadmap;
    Vec2 goal = self->journey.goal;
    double further = roadmap_route(roadmap, self->position, goal).length -
                     roadmap_route(roadmap, self->position, plan->journey.goal).length;
    double pace = (plan->distance + plan->detour) / greater(plan->duration, TICK_SECONDS);
    if (plan->journey.travel_time <= 0)
        plan->duration =
            greater(plan->duration + further / greater(pace, STANDING_SPEED), TICK_SECONDS);
    plan->distance = roadmap_route(roadmap, plan->journey.start, goal).length;
    plan->journey.goal = goal;
    return true;
}

static const Plan *plan_of(const World *world, const Agent *self, uint32_t body) {
    if (body >= world->agent_count || world->agents[body].model != self->model)
        return NULL;
    const Walker *walker = walker_of(world, body);
    return walker->has_begun ? &walker->plan : NULL;
}

void walker_situation(const World *world, uint32_t agent, Situation *situation, uint32_t *bodies) {
    const Agent *self = &world->agents[agent];
    const Walker *walker = walker_of(world, agent);
    situation->plan = &walker->plan;
    situation->tick = world->tick;
    situation->body = (Body){self->position, walker->velocity};
    situation->last_change = walker->last_change;
    situation->walked = walker->walked + vec2_distance(walker->last_position, self->position);
    situation->route = self->route;
    situation->to_wall = scene_offset_to_wall(world->stage.scene, self->position, WALL_RANGE);

    Neighbour near[NOTICED_PEOPLE];
    situation->passer_count =
        grid_nearest(world->grid, self->position, NOTICE_RANGE, agent, near, NOTICED_PEOPLE);
    for (size_t i = 0; i < situation->passer_count; i++) {
        situation->passers[i] =
            (Passer){world->bodies[near[i].body], plan_of(world, self, near[i].body)};
        if (bodies)
            bodies[i] = near[i].body;
    }
}
