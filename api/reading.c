#include "api/handles.h"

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
