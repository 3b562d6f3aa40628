#include "api/arrival.h"

#include "core/path.h"

void embedded_world_include(footfall_world *world, Vec2 point) {
    world->bounds = box_including(world->bounds, point);
    world->run.world.stage.diagonal = vec2_distance(world->bounds.min, world->bounds.max);
}

void embedded_agent_face_route(Agent *agent, double speed) {
    agent->facing = vec2_direction(vec2_sub(agent->route.waypoint, agent->position), agent->facing);
    agent->journey.first_velocity = vec2_scale(agent->facing, speed);
}

static bool is_at_goal(const footfall_world *world, uint32_t row) {
    const Agent *agent = &world->run.world.agents[row];
    return vec2_distance(agent->position, agent->journey.goal) <=
               world->visits[row].arrival_radius &&
           itinerary_is_done(&agent->itinerary) &&
           !scene_blocks(world->run.scene, agent->position, agent->journey.goal);
}

bool embedded_agent_aim(footfall_world *world, uint32_t row, Error *error) {
    Agent *agent = &world->run.world.agents[row];
    Journey journey = agent->journey;
    journey.goal = world->run.visitors[row].goal;
    world_redirect(&world->run.world, row, &journey);
    embedded_world_include(world, agent->itinerary.goal);
    if (agent->model != &world->standing || is_at_goal(world, row))
        return true;
    if (!world_change_model(&world->run.world, row, world->walking, error))
        return false;
    // Learned models take someone who starts from rest for someone who means to linger.
    embedded_agent_face_route(agent, journey.preferred_speed > 0 ? journey.preferred_speed
                                                                 : WALKING_SPEED);
    return true;
}

bool embedded_agents_settle(footfall_world *world, Error *error) {
    World *inner = &world->run.world;
    for (uint32_t i = 0; i < inner->agent_count; i++)
        if (is_at_goal(world, i) && inner->agents[i].model == world->walking &&
            world->run.visitors[i].hosted && !world_change_model(inner, i, &world->standing, error))
            return false;
    return true;
}

bool embedded_agents_heed_walls(footfall_world *world, Error *error) {
    const Run *run = &world->run;
    if (world->walls_seen == run->walls_raised)
        return true;
    world->walls_seen = run->walls_raised;
    if (run->scene->wall_count > 0) {
        embedded_world_include(world, run->scene->bounds.min);
        embedded_world_include(world, run->scene->bounds.max);
    }
    for (uint32_t i = 0; i < run->world.agent_count; i++) {
        const Agent *agent = &run->world.agents[i];
        const Visitor *visitor = &run->visitors[i];
        Vec2 before = vec2_add_scaled(agent->position, agent->velocity, -TICK_SECONDS);
        if (scene_blocks(run->scene, before, agent->position))
            world->visits[i].still_tick = run->world.tick;
        bool goal_freed = visitor->hosted && !vec2_equal(visitor->goal, agent->itinerary.goal) &&
                          !scene_is_solid(run->scene, visitor->goal);
        if (goal_freed && !embedded_agent_aim(world, i, error))
            return false;
    }
    return true;
}
