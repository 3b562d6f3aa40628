#include "tests/api/host.h"

enum { MOST_ROWS = 256 };

footfall_error host_error;

footfall_world *host_world(const char *model_name, const char *walkable, const char *obstacles) {
    footfall_model *model = NULL;
    footfall_world *world = NULL;
    footfall_world_options options;
    footfall_world_defaults(&options, sizeof options);
    options.walkable = walkable;
    options.obstacles = obstacles;
    assert_done(footfall_model_load(model_name, &model, &host_error));
    assert_done(footfall_world_create(model, &options, &world, &host_error));
    footfall_model_free(model);
    return world;
}

footfall_id host_add(footfall_world *world, footfall_vec2 position, footfall_vec2 goal) {
    footfall_agent_options options;
    footfall_agent_defaults(&options, sizeof options);
    options.position = position;
    options.goal = goal;
    footfall_id id = 0;
    assert_done(footfall_agent_add(world, &options, &id, &host_error));
    return id;
}

void host_step(footfall_world *world, double seconds) {
    assert_done(footfall_world_step(world, seconds, &host_error));
}

static size_t row_of(const footfall_world *world, footfall_id agent) {
    size_t row = 0;
    assert_done(footfall_agent_row(world, agent, &row, &host_error));
    ck_assert_uint_lt(row, MOST_ROWS);
    return row;
}

footfall_vec2 host_position(const footfall_world *world, footfall_id agent) {
    footfall_vec2 positions[MOST_ROWS];
    footfall_read_positions(world, positions, MOST_ROWS);
    return positions[row_of(world, agent)];
}

double host_speed(const footfall_world *world, footfall_id agent) {
    footfall_vec2 velocities[MOST_ROWS];
    footfall_read_velocities(world, velocities, MOST_ROWS);
    return host_distance(velocities[row_of(world, agent)], (footfall_vec2){0, 0});
}

footfall_state host_state(const footfall_world *world, footfall_id agent) {
    footfall_state states[MOST_ROWS];
    footfall_read_states(world, states, MOST_ROWS);
    return states[row_of(world, agent)];
}

double host_distance(footfall_vec2 a, footfall_vec2 b) {
    return hypot(a.x - b.x, a.y - b.y);
}
