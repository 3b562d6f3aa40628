#include "api/arrival.h"

#include "core/path.h"

// A tick heeds this many new goals, or one in so many of the agents if that is more. In a town,
// each of them takes a search.
enum { GOALS = 32, GOALS_ONE_IN = 16, TOWN_GOALS = 8, TOWN_GOALS_ONE_IN = 125 };
enum { LONGEST_UNWATCHED = 25 }; // ticks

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
    world->visits[row].goal_waits = false;
    world->visits[row].far_tick = INT64_MIN;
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

// Only a model that spreads its decisions over the ticks has even steps to lose.
static bool has_room_for_goal(const footfall_world *world) {
    bool in_town = roadmap_is_town(world->run.world.stage.roadmap);
    return !world->walking->motion.staggered ||
           world->goals_heeded < (in_town ? TOWN_GOALS : GOALS) ||
           world->goals_heeded < world->agents.count / (in_town ? TOWN_GOALS_ONE_IN : GOALS_ONE_IN);
}

bool embedded_agent_aim_in_turn(footfall_world *world, uint32_t row, Error *error) {
    if (world->goals_waiting == 0 && has_room_for_goal(world)) {
        world->goals_heeded++;
        return embedded_agent_aim(world, row, error);
    }
    world->goals_waiting += !world->visits[row].goal_waits;
    world->visits[row].goal_waits = true;
    return true;
}

bool embedded_agents_take_turns(footfall_world *world, Error *error) {
    size_t count = world->agents.count, seen = 0;
    for (; world->goals_waiting > 0 && seen < count && has_room_for_goal(world); seen++) {
        uint32_t row = world->next_to_heed = (uint32_t)((world->next_to_heed + 1) % count);
        if (!world->visits[row].goal_waits)
            continue;
        world->goals_heeded++;
        world->goals_waiting--;
        if (!embedded_agent_aim(world, row, error))
            return false;
    }
    // Some were removed, or sent on for another reason, while they waited.
    world->goals_waiting = seen == count ? 0 : world->goals_waiting;
    world->goals_heeded = 0;
    return true;
}

// Most are far from their goals, and looking at them all would cost a large crowd dearly.
bool embedded_agents_settle(footfall_world *world, Error *error) {
    World *inner = &world->run.world;
    double longest_step = world->walking->motion.max_speed * TICK_SECONDS;
    for (uint32_t i = 0; i < inner->agent_count; i++) {
        Visit *visit = &world->visits[i];
        if (inner->tick < visit->far_tick || visit->goal_waits)
            continue;
        const Agent *agent = &inner->agents[i];
        bool walks = agent->model == world->walking && world->run.visitors[i].hosted;
        double way = vec2_distance(agent->position, agent->itinerary.goal) - visit->arrival_radius;
        visit->far_tick = inner->tick + (int64_t)clamp(walks ? way / longest_step : INFINITY, 0,
                                                       LONGEST_UNWATCHED);
        if (!walks || !is_at_goal(world, i))
            continue;
        run_end_errand(&world->run, i);
        if (!world_change_model(inner, i, &world->standing, error))
            return false;
    }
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
        world->visits[i].far_tick = INT64_MIN;
        Vec2 before = vec2_add_scaled(agent->position, agent->velocity, -TICK_SECONDS);
        if (scene_blocks(run->scene, before, agent->position))
            world->visits[i].still_tick = run->world.tick;
        bool goal_freed = visitor->hosted && !world->visits[i].goal_waits &&
                          !vec2_equal(visitor->goal, agent->itinerary.goal) &&
                          !scene_is_solid(run->scene, visitor->goal);
        if (goal_freed && !embedded_agent_aim(world, i, error))
            return false;
    }
    return true;
}
