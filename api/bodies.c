#include "api/handles.h"
#include "core/memory.h"

#include <inttypes.h>

static const footfall_body_options DEFAULTS = {.size = sizeof DEFAULTS, .radius = 0.25};

static const double FASTEST_BODY = 1000; // m/s

void footfall_body_defaults(footfall_body_options *options, size_t size) {
    boundary_write_defaults(&DEFAULTS, sizeof DEFAULTS, options, size);
}

static bool check_movement(footfall_vec2 position, footfall_vec2 velocity, Error *error) {
    return boundary_check_point("position", position, error) &&
           boundary_check_range("the body's speed", vec2_length(vec2_from_host(velocity)), 0,
                                FASTEST_BODY, error);
}

static Body at_world_time(const footfall_world *world, footfall_vec2 position,
                          footfall_vec2 velocity) {
    Body body = {vec2_from_host(position), vec2_from_host(velocity)};
    body.position = vec2_add_scaled(body.position, body.velocity, world->lead);
    return body;
}

footfall_status footfall_body_add(footfall_world *world, const footfall_body_options *options,
                                  footfall_id *body, footfall_error *error) {
    Error cause;
    footfall_body_options known = DEFAULTS;
    if (!boundary_check_given("world", world, &cause) ||
        !boundary_read_options(options, &known, sizeof known, &cause) ||
        !check_movement(known.position, known.velocity, &cause) ||
        !boundary_check_range("radius", known.radius, 0.01, 100, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    size_t row = world->bodies.count;
    if (!roster_reserve(&world->bodies, &cause) ||
        !RESERVE(world->puppets, world->puppet_capacity, row + 1, &cause))
        return boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
    world->puppets[row] =
        (Puppet){at_world_time(world, known.position, known.velocity), known.radius};
    footfall_id id = roster_add(&world->bodies);
    if (body)
        *body = id;
    return FOOTFALL_OK;
}

static bool find(const footfall_world *world, footfall_id body, uint32_t *row, Error *error) {
    return roster_find(&world->bodies, body, row) ||
           FAIL(error, "this world has no body %" PRIu64 "; it may have been removed", body);
}

footfall_status footfall_body_move(footfall_world *world, footfall_id body, footfall_vec2 position,
                                   footfall_vec2 velocity, footfall_error *error) {
    Error cause;
    uint32_t row = 0;
    if (!boundary_check_given("world", world, &cause) ||
        !check_movement(position, velocity, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    if (!find(world, body, &row, &cause))
        return boundary_fail(FOOTFALL_NOT_FOUND, &cause, error);
    world->puppets[row].body = at_world_time(world, position, velocity);
    return FOOTFALL_OK;
}

footfall_status footfall_body_remove(footfall_world *world, footfall_id body,
                                     footfall_error *error) {
    Error cause;
    uint32_t row = 0;
    if (!boundary_check_given("world", world, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    if (!find(world, body, &row, &cause))
        return boundary_fail(FOOTFALL_NOT_FOUND, &cause, error);
    roster_remove(&world->bodies, row);
    world->puppets[row] = world->puppets[world->bodies.count];
    return FOOTFALL_OK;
}
