#include "env/models/orca_model.h"

#include "core/memory.h"
#include "env/world.h"

static const double RELAXATION = 0.5; // s, in which the wanted velocity nears the preferred one
static const double JITTER = 0.01;    // m/s per tick; ORCA stalls in exact symmetry

static double preferred_speed(const World *world, const Agent *agent) {
    const Journey *journey = &agent->journey;
    if (journey->travel_time > 0) {
        double spent = (double)(world->tick - journey->start_tick) * TICK_SECONDS;
        double way_left = greater(agent->route.length - 0.9 * ARRIVAL_RADIUS, 0);
        return lesser(way_left / greater(journey->travel_time - spent, TICK_SECONDS), TOP_SPEED);
    }
    double speed = journey->preferred_speed > 0 ? journey->preferred_speed : WALKING_SPEED;
    // Slowing down matters only to those who reach their goal before they may leave.
    return agent->route.length < ARRIVAL_RADIUS ? speed * agent->route.length / ARRIVAL_RADIUS
                                                : speed;
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    (void)model, (void)worker;
    for (size_t i = 0; i < count; i++) {
        Agent *agent = &world->agents[agents[i]];
        Vec2 onward =
            vec2_direction(vec2_sub(agent->route.waypoint, agent->position), (Vec2){0, 0});
        Vec2 preferred = vec2_scale(onward, preferred_speed(world, agent));
        agent->control = vec2_lerp(agent->wanted, preferred, TICK_SECONDS / RELAXATION);
        agent->control.x += random_between(&agent->random, -JITTER, JITTER);
        agent->control.y += random_between(&agent->random, -JITTER, JITTER);
    }
}

static void destroy(Model *model) {
    free(model);
}

bool orca_model_create(Model **model, Error *error) {
    if (!ALLOCATE(*model, 1, error))
        return false;
    **model = (Model){
        .motion = {.dynamics = DYNAMICS_CARTESIAN_VELOCITY,
                   .max_speed = TOP_SPEED,
                   .decision_ticks = 1,
                   .contact = CONTACT_ORCA,
                   .radius = 0.25,
                   .horizon = 2,
                   .wall_horizon = 2,
                   .range = 5,
                   .max_neighbours = 10},
        .decide = decide,
        .destroy = destroy,
    };
    return true;
}
