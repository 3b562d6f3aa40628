#include "api/handles.h"
#include "core/machine.h"
#include "core/memory.h"
#include "env/models/standing_model.h"

static const footfall_world_options DEFAULTS = {.size = sizeof DEFAULTS, .seed = 1, .threads = 1};

static const double LONGEST_STEP = 86400; // s
// In seconds. Frame times that add up to a whole tick must not start another through rounding.
static const double CLOCK_SLACK = 1e-9;

void footfall_world_defaults(footfall_world_options *options, size_t size) {
    boundary_write_defaults(&DEFAULTS, sizeof DEFAULTS, options, size);
}

static void ground_free(Ground *ground) {
    if (!ground)
        return;
    roadmap_free(ground->roadmap);
    scene_free(&ground->scene);
    free(ground);
}

// NULL on failure.
static Ground *ground_create(const char *walkable, const char *obstacles, Error *error) {
    Ground *ground = NULL;
    bool ok = ALLOCATE(ground, 1, error) &&
              scene_create(walkable, obstacles, &ground->scene, error) &&
              roadmap_create(&ground->scene, ROUTE_CLEARANCE, &ground->roadmap, error);
    if (ok)
        return ground;
    ground_free(ground);
    return NULL;
}

void embedded_world_include(footfall_world *world, Vec2 point) {
    world->bounds = box_including(world->bounds, point);
    world->world.stage.diagonal = vec2_distance(world->bounds.min, world->bounds.max);
}

static void include_walls(footfall_world *world) {
    const Scene *scene = &world->ground->scene;
    if (scene->wall_count == 0)
        return;
    embedded_world_include(world, scene->bounds.min);
    embedded_world_include(world, scene->bounds.max);
}

static footfall_status furnish(footfall_world *world, const footfall_model *model,
                               const footfall_world_options *options, Error *error) {
    int threads = (int)options->threads;
    world->ground = ground_create(options->walkable, options->obstacles, error);
    if (!world->ground)
        return FOOTFALL_BAD_GEOMETRY;
    if (!embedded_model_create(model, threads, &world->walking, error) ||
        !world_create(&world->world, threads, error))
        return FOOTFALL_NO_MEMORY;
    world->standing = standing_model(world->walking->motion);
    world->bodies.mark = ROSTER_MARK;
    world->bounds = box_empty();
    Stage stage = {&world->ground->scene, world->ground->roadmap, .hidden = NO_BODY};
    world_reset(&world->world, stage, 0, options->seed);
    include_walls(world);
    return FOOTFALL_OK;
}

footfall_status footfall_world_create(const footfall_model *model,
                                      const footfall_world_options *options, footfall_world **world,
                                      footfall_error *error) {
    Error cause;
    footfall_world_options known = DEFAULTS;
    if (world)
        *world = NULL;
    if (!boundary_check_given("world", (const void *)world, &cause) ||
        !boundary_check_given("model", model, &cause) ||
        (options && !boundary_read_options(options, &known, sizeof known, &cause)) ||
        !boundary_check_range("threads", (double)known.threads, 1, MAX_THREADS, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    footfall_world *made = NULL;
    footfall_status status =
        ALLOCATE(made, 1, &cause) ? furnish(made, model, &known, &cause) : FOOTFALL_NO_MEMORY;
    if (status != FOOTFALL_OK) {
        footfall_world_free(made);
        return boundary_fail(status, &cause, error);
    }
    *world = made;
    return FOOTFALL_OK;
}

void footfall_world_free(footfall_world *world) {
    if (!world)
        return;
    world_free(&world->world);
    if (world->walking)
        world->walking->destroy(world->walking);
    ground_free(world->ground);
    roster_free(&world->agents);
    roster_free(&world->bodies);
    free(world->visits);
    free(world->puppets);
    free(world);
}

footfall_status footfall_world_set_geometry(footfall_world *world, const char *walkable,
                                            const char *obstacles, footfall_error *error) {
    Error cause;
    if (!boundary_check_given("world", world, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    Ground *ground = ground_create(walkable, obstacles, &cause);
    if (!ground)
        return boundary_fail(FOOTFALL_BAD_GEOMETRY, &cause, error);
    world_change_scene(&world->world, &ground->scene, ground->roadmap);
    ground_free(world->ground);
    world->ground = ground;
    include_walls(world);
    for (uint32_t i = 0; i < world->agents.count; i++) {
        const Agent *agent = &world->world.agents[i];
        Visit *visit = &world->visits[i];
        if (scene_blocks(&ground->scene, vec2_sub(agent->position, visit->last_move),
                         agent->position))
            visit->last_move = (Vec2){0, 0};
        bool goal_freed = vec2_distance(visit->goal, agent->journey.goal) > 0 &&
                          !scene_is_solid(&ground->scene, visit->goal);
        if (goal_freed && !embedded_agent_aim(world, i, &cause))
            return boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
    }
    return FOOTFALL_OK;
}

static bool tick(footfall_world *world, Error *error) {
    world_place_puppets(&world->world, world->puppets, world->bodies.count);
    if (!world_step(&world->world, error))
        return false;
    for (size_t i = 0; i < world->bodies.count; i++) {
        Body *body = &world->puppets[i].body;
        body->position = vec2_add_scaled(body->position, body->velocity, TICK_SECONDS);
    }
    for (uint32_t i = 0; i < world->agents.count; i++) {
        world->visits[i].last_move = vec2_scale(world->world.agents[i].velocity, TICK_SECONDS);
        if (!embedded_agent_settle(world, i, error))
            return false;
    }
    return true;
}

footfall_status footfall_world_step(footfall_world *world, double seconds, footfall_error *error) {
    Error cause;
    if (!boundary_check_given("world", world, &cause) ||
        !boundary_check_range("seconds", seconds, 0, LONGEST_STEP, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    double owed = seconds - world->lead;
    int64_t ticks = (int64_t)ceil((owed - CLOCK_SLACK) * TICKS_PER_SECOND);
    for (int64_t i = 0; i < ticks; i++)
        if (!tick(world, &cause))
            return boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
    world->lead = greater((double)ticks, 0) * TICK_SECONDS - owed;
    return FOOTFALL_OK;
}
