#include "learn/methods/lifelike/reenactment.h"

#include "core/memory.h"
#include "env/world.h"

static bool extend(Path *path, Vec2 position, Error *error) {
    if (!RESERVE(path->at, path->capacity, path->count + 1, error))
        return false;
    path->at[path->count++] = position;
    return true;
}

static bool admit(World *world, Model *model, const Reenactment *reenactment, uint32_t person,
                  Path *path, Error *error) {
    Journey journey = reenactment->replay->journeys[person];
    journey.travel_time = 0;
    journey.preferred_speed = reenactment->speed;
    journey.w_comp *= reenactment->speed <= 0;
    path->first_tick = world->tick;
    return world_add(world, model, &journey, error) &&
           extend(path, world->agents[world->agent_count - 1].position, error);
}

static bool record_and_dismiss(World *world, Paths *paths, Error *error) {
    for (uint32_t i = (uint32_t)world->agent_count; i-- > 0;) {
        const Agent *agent = &world->agents[i];
        Path *path = &paths->items[agent->id];
        if (!extend(path, agent->position, error))
            return false;
        if (itinerary_is_done(&agent->itinerary) && path->count > TICKS_PER_SECOND &&
            vec2_distance(agent->position, agent->journey.goal) <= ARRIVAL_RADIUS)
            world_remove(world, i);
    }
    return true;
}

bool reenact(const Reenactment *reenactment, Model *model, Paths *paths, Error *error) {
    const Replay *replay = reenactment->replay;
    uint32_t first = reenactment->first, next = first, end = reenactment->end;
    *paths = (Paths){0};
    World world;
    if (!ALLOCATE(paths->items, end - first, error) || !world_create(&world, 1, error))
        return false;
    paths->count = end - first;
    int64_t last_tick = INT64_MIN;
    for (const Path *real = replay->paths.items + first; real < replay->paths.items + end; real++)
        last_tick = path_last_tick(real) > last_tick ? path_last_tick(real) : last_tick;
    last_tick += (int64_t)(reenactment->overtime * TICKS_PER_SECOND);
    Stage stage = {replay->scene, replay->roadmap, replay->diagonal, .hidden = NO_BODY};
    world_reset(&world, stage, 0, reenactment->seed);
    bool ok = true;
    while (ok && (next < end || (world.agent_count > 0 && world.tick < last_tick))) {
        if (world.agent_count == 0)
            world.tick = replay->journeys[next].start_tick;
        for (; ok && next < end && replay->journeys[next].start_tick <= world.tick; next++)
            ok = admit(&world, model, reenactment, next, &paths->items[next - first], error);
        ok = ok && world_step(&world, error) && record_and_dismiss(&world, paths, error);
    }
    world_free(&world);
    return ok;
}
