#include "learn/methods/steering/arena.h"

#include "core/memory.h"

enum { MOST_TOUCHING = 8 };

bool arena_open(Arena *arena, const TrainingLayout *layout, uint64_t seed, Error *error) {
    if (!arena->world.scratch && !world_create(&arena->world, 1, error))
        return false;
    world_reset(&arena->world, layout->stage, 0, seed);
    arena->layout = layout;
    arena->vacancies = 0;
    return true;
}

void arena_free(Arena *arena) {
    world_free(&arena->world);
    free(arena->seats);
    *arena = (Arena){0};
}

bool arena_admit(Arena *arena, const PracticeSettings *settings, Model *model, Journey journey,
                 size_t learner, Random *random, Error *error) {
    const SteeringParts *parts = &settings->parts;
    World *world = &arena->world;
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        TraitRange range = parts->traits[trait];
        if (range.least < range.most)
            traits_state(&journey.traits, trait, random_between(random, range.least, range.most));
    }
    journey.preferred_speed = journey.traits.values[TRAIT_SPEED];
    size_t index = world->agent_count;
    if (!RESERVE(arena->seats, arena->seat_capacity, index + 1, error) ||
        !world_add(world, model, &journey, error))
        return false;

    // Simulated people enter at anything from a standstill to their full pace.
    Agent *agent = &world->agents[index];
    double noise = settings->heading_noise;
    Vec2 onward = vec2_direction(vec2_sub(agent->route.waypoint, agent->position), agent->facing);
    agent->facing = vec2_from_frame(vec2_from_angle(random_between(random, -noise, noise)), onward);
    double speed = random_uniform(random) * steering_trait(parts, world, agent, TRAIT_SPEED);
    agent->velocity = agent->wanted =
        vec2_scale(agent->facing, lesser(speed, parts->motion.max_speed));
    world_refresh_route(world, agent);
    arena->seats[index] = (Seat){.learner = learner, .least_way = steering_way_left(parts, agent)};
    return true;
}

void arena_dismiss(Arena *arena, uint32_t agent) {
    world_remove(&arena->world, agent);
    arena->seats[agent] = arena->seats[arena->world.agent_count];
    arena->vacancies++;
}

static void begin_stride(Arena *arena, const SteeringParts *parts, uint32_t index) {
    const Agent *agent = &arena->world.agents[index];
    Stride *stride = &arena->seats[index].stride;
    *stride = (Stride){.parts = parts,
                       .world = &arena->world,
                       .agent = agent,
                       .index = index,
                       .seconds = parts->motion.decision_ticks * TICK_SECONDS,
                       .before = {agent->position, agent->velocity},
                       .way_left = steering_way_left(parts, agent)};
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        stride->traits[trait] = steering_trait(parts, &arena->world, agent, trait);
}

static void note_contacts(const World *world, Seat *seat) {
    Stride *stride = &seat->stride;
    Neighbour near[MOST_TOUCHING];
    size_t touching =
        grid_within(world->grid, stride->agent->position, 2 * stride->parts->motion.radius,
                    stride->index, near, MOST_TOUCHING);
    stride->person_ticks += touching > 0;
    stride->wall_ticks += stride->agent->touched_wall;
    stride->new_contacts += touching > seat->touching ? (int)(touching - seat->touching) : 0;
    seat->touching = touching;
}

static void end_stride(const World *world, Agent *agent, Seat *seat) {
    Stride *stride = &seat->stride;
    world_refresh_route(world, agent);
    double way_left = steering_way_left(stride->parts, agent);
    // A route that is searched afresh can change in length by more than anyone walked.
    double walked = vec2_distance(agent->position, stride->before.position);
    stride->progress = clamp(stride->way_left - way_left, -walked, walked);
    stride->way_left = way_left;
    stride->nearest_yet = way_left < seat->least_way;
    seat->least_way = lesser(seat->least_way, way_left);
    stride->arrived = world->tick - agent->journey.start_tick >= TICKS_PER_SECOND &&
                      vec2_distance(agent->position, agent->journey.goal) <= ARRIVAL_RADIUS;
}

bool arena_advance(Arena *arena, const SteeringParts *parts, const float *actions, Error *error) {
    World *world = &arena->world;
    for (uint32_t i = 0; i < world->agent_count; i++) {
        begin_stride(arena, parts, i);
        steering_act(parts, world, &world->agents[i],
                     actions + arena->seats[i].learner * steering_action_count(parts));
    }
    for (int tick = 0; tick < parts->motion.decision_ticks; tick++) {
        if (!world_step(world, error) || !world_gather(world, error))
            return false;
        for (uint32_t i = 0; i < world->agent_count; i++)
            note_contacts(world, &arena->seats[i]);
    }
    for (uint32_t i = 0; i < world->agent_count; i++)
        end_stride(world, &world->agents[i], &arena->seats[i]);
    return true;
}
