#include "api/handles.h"

#include <string.h>

size_t footfall_agent_count(const footfall_world *world) {
    return world ? world->agents.count : 0;
}

static size_t rows_to_fill(const footfall_world *world, const void *array, size_t capacity) {
    size_t count = array ? footfall_agent_count(world) : 0;
    return count < capacity ? count : capacity;
}

size_t footfall_read_ids(const footfall_world *world, footfall_id *ids, size_t capacity) {
    size_t count = rows_to_fill(world, ids, capacity);
    for (size_t i = 0; i < count; i++)
        ids[i] = world->agents.ids[i];
    return count;
}

// Takes back the part of the last tick that the host's clock has yet to reach.
size_t footfall_read_positions(const footfall_world *world, footfall_vec2 *positions,
                               size_t capacity) {
    size_t count = rows_to_fill(world, positions, capacity);
    for (size_t i = 0; i < count; i++) {
        const Agent *agent = &world->run.world.agents[i];
        bool has_moved = world->visits[i].still_tick != world->run.world.tick;
        positions[i] = vec2_for_host(
            vec2_add_scaled(agent->position, agent->velocity, has_moved ? -world->lead : 0));
    }
    return count;
}

size_t footfall_read_velocities(const footfall_world *world, footfall_vec2 *velocities,
                                size_t capacity) {
    size_t count = rows_to_fill(world, velocities, capacity);
    for (size_t i = 0; i < count; i++)
        velocities[i] = vec2_for_host(world->run.world.agents[i].velocity);
    return count;
}

size_t footfall_read_facings(const footfall_world *world, footfall_vec2 *facings, size_t capacity) {
    size_t count = rows_to_fill(world, facings, capacity);
    for (size_t i = 0; i < count; i++)
        facings[i] = vec2_for_host(world->run.world.agents[i].facing);
    return count;
}

size_t footfall_read_states(const footfall_world *world, footfall_state *states, size_t capacity) {
    size_t count = rows_to_fill(world, states, capacity);
    for (size_t i = 0; i < count; i++) {
        const Agent *agent = &world->run.world.agents[i];
        if (world->visits[i].goal_waits)
            states[i] = FOOTFALL_WALKING;
        else if (agent->model == &world->standing)
            states[i] = FOOTFALL_ARRIVED;
        else if (agent->itinerary.stated && itinerary_is_standing(&agent->itinerary))
            states[i] = FOOTFALL_WAITING;
        else
            states[i] = agent->route.reachable ? FOOTFALL_WALKING : FOOTFALL_NO_ROUTE;
    }
    return count;
}

size_t footfall_read_stops_left(const footfall_world *world, uint32_t *counts, size_t capacity) {
    size_t count = rows_to_fill(world, counts, capacity);
    for (size_t i = 0; i < count; i++) {
        const Itinerary *itinerary = &world->run.world.agents[i].itinerary;
        counts[i] = itinerary->stated ? (uint32_t)(itinerary->count - itinerary->next) : 0;
    }
    return count;
}

size_t footfall_read_stalls(const footfall_world *world, double *seconds, size_t capacity) {
    size_t count = rows_to_fill(world, seconds, capacity);
    for (uint32_t i = 0; i < count; i++)
        seconds[i] = stalls_seconds(&world->run, i);
    return count;
}

footfall_status footfall_world_read_stop(const footfall_world *world, const char *name,
                                         footfall_stop_use *use, footfall_error *error) {
    Error cause;
    if (!boundary_check_given("world", world, &cause) ||
        !boundary_check_given("name", name, &cause) || !boundary_check_given("use", use, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    for (size_t i = 0; i < world->scenario.stop_count; i++) {
        if (strcmp(world->scenario.stops[i].name, name) != 0)
            continue;
        StopTally tally = errands_tally(&world->run, i);
        const Waits *waits = &tally.waits;
        *use = (footfall_stop_use){(uint32_t)tally.heading,
                                   (uint32_t)tally.queuing,
                                   (uint32_t)tally.staying,
                                   (uint32_t)waits->count,
                                   waits->count ? waits->total / (double)waits->count : 0,
                                   waits->longest};
        return FOOTFALL_OK;
    }
    error_set(&cause, "this world has no stop '%.60s'; add [stop %.60s] to its scenario", name,
              name);
    return boundary_fail(FOOTFALL_NOT_FOUND, &cause, error);
}
