#include "env/models/preference.h"

static const double JITTER = 0.01;    // m/s per tick and axis
static const double RELAXATION = 0.5; // s

double preferred_speed(const World *world, const Agent *agent) {
    const Journey *journey = &agent->journey;
    if (journey->travel_time > 0) {
        double spent = (double)(world->tick - journey->start_tick) * TICK_SECONDS;
        double way_left = greater(agent->route.length - 0.9 * ARRIVAL_RADIUS, 0);
        return lesser(way_left / greater(journey->travel_time - spent, TICK_SECONDS), TOP_SPEED);
    }
    double speed = agent_free_speed(agent);
    // Slowing down matters only to those who reach their goal before they may leave.
    return agent->route.length < ARRIVAL_RADIUS ? speed * agent->route.length / ARRIVAL_RADIUS
                                                : speed;
}

Vec2 preferred_velocity(const World *world, const Agent *agent) {
    Vec2 onward = vec2_direction(vec2_sub(agent->route.waypoint, agent->position), (Vec2){0, 0});
    return vec2_scale(onward, preferred_speed(world, agent));
}

Vec2 relaxed_velocity(const Agent *agent, Vec2 velocity, Vec2 preferred) {
    return vec2_lerp(velocity, preferred,
                     TICK_SECONDS / tuned(agent->journey.tuning, TUNE_RELAXATION, RELAXATION));
}

Vec2 with_jitter(Agent *agent, Vec2 velocity) {
    velocity.x += random_between(&agent->random, -JITTER, JITTER);
    velocity.y += random_between(&agent->random, -JITTER, JITTER);
    return velocity;
}
