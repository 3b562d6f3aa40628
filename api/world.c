#include "api/arrival.h"
#include "core/machine.h"
#include "core/memory.h"
#include "env/models/standing_model.h"
#include "env/scenario/scenario_file.h"

#include <string.h>

static const footfall_world_options DEFAULTS = {.size = sizeof DEFAULTS, .seed = 1, .threads = 1};

static const double LONGEST_STEP = 86400; // s
// In seconds. Frame times that add up to a whole tick must not start another through rounding.
static const double CLOCK_SLACK = 1e-9;

void footfall_world_defaults(footfall_world_options *options, size_t size) {
    boundary_write_defaults(&DEFAULTS, sizeof DEFAULTS, options, size);
}

static bool make_room(Usher *usher, Error *error) {
    footfall_world *world = (footfall_world *)usher;
    return roster_reserve(&world->agents, error) &&
           RESERVE(world->visits, world->visit_capacity, world->agents.count + 1, error);
}

static void note_joined(Usher *usher) {
    footfall_world *world = (footfall_world *)usher;
    world->visits[world->agents.count] =
        (Visit){.still_tick = world->run.world.tick, .far_tick = INT64_MIN};
    roster_add(&world->agents);
}

static void note_left(Usher *usher, uint32_t row) {
    footfall_world *world = (footfall_world *)usher;
    roster_remove(&world->agents, row);
    world->visits[row] = world->visits[world->agents.count];
}

static bool check_complexity(const Complexity *complexity, Error *error) {
    return !complexity->dataset ||
           FAIL(error,
                "scenario:%d: w_comp names the dataset '%s', and the library has no database; give "
                "numbers, or convert the file with 'footfall export --format scenario'",
                complexity->line, complexity->dataset);
}

static bool read_scenario(const char *text, int threads, Scenario *scenario, Error *error) {
    bool ok = scenario_parse("scenario", text, strlen(text), scenario, error);
    for (size_t i = 0; ok && i < scenario->change_count; i++)
        ok = check_complexity(&scenario->changes[i].complexity, error);
    for (size_t i = 0; ok && i < scenario->population_count; i++) {
        Population *population = &scenario->populations[i];
        ok = check_complexity(&population->complexity, error) &&
             (!population->model_name ||
              embedded_model_create_named(population->model_name, threads, &population->model,
                                          error) ||
              FAIL_AT(error, "scenario:%d", population->model_line));
    }
    return ok;
}

static footfall_status furnish(footfall_world *world, const footfall_model *model,
                               const footfall_world_options *options, Error *error) {
    int threads = (int)options->threads;
    if (options->scenario && !read_scenario(options->scenario, threads, &world->scenario, error))
        return FOOTFALL_BAD_SCENARIO;
    if ((!options->scenario &&
         !scenario_create(options->walkable, options->obstacles, &world->scenario, error)) ||
        !embedded_model_create(model, threads, &world->walking, error))
        return FOOTFALL_NO_MEMORY;
    SimulationSettings settings = {
        .model = world->walking, .seed = options->seed, .threads = threads};
    if (!run_begin(&world->run, &world->scenario, settings, NULL, &world->summary, error))
        return FOOTFALL_BAD_GEOMETRY;
    world->usher = (Usher){make_room, note_joined, note_left};
    world->run.usher = &world->usher;
    world->run.props = &world->all_props;
    world->standing = standing_model(world->walking->motion);
    world->bodies.mark = ROSTER_MARK;
    world->bounds = run_bounds(&world->run);
    world->walls_seen = world->run.walls_raised;
    return run_warm_up(&world->run, error) ? FOOTFALL_OK : FOOTFALL_NO_MEMORY;
}

static bool check_options(const footfall_world_options *options, Error *error) {
    return boundary_check_range("threads", (double)options->threads, 1, MAX_THREADS, error) &&
           (!options->scenario || (!options->walkable && !options->obstacles) ||
            FAIL(error, "a scenario brings its own walls; leave walkable and obstacles NULL"));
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
        !check_options(&known, &cause))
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
    run_free(&world->run);
    if (world->walking)
        world->walking->destroy(world->walking);
    for (size_t i = 0; i < world->scenario.population_count; i++) {
        Model *model = world->scenario.populations[i].model;
        if (model)
            model->destroy(model);
    }
    scenario_free(&world->scenario);
    for (size_t i = 0; i < world->prop_count; i++)
        shapes_free(&world->props[i].shapes);
    free(world->props);
    shapes_free(&world->all_props);
    roster_free(&world->agents);
    roster_free(&world->bodies);
    free(world->visits);
    free(world->puppets);
    free(world);
}

static footfall_status tick(footfall_world *world, Error *error) {
    Run *run = &world->run;
    if (!run_apply_events(run, error))
        return FOOTFALL_BAD_GEOMETRY;
    world_place_puppets(&run->world, world->puppets, world->bodies.count);
    if (!embedded_agents_heed_walls(world, error) || !embedded_agents_take_turns(world, error) ||
        !run_admit_due(run, error) || !run_step(run, error))
        return FOOTFALL_NO_MEMORY;
    for (size_t i = 0; i < world->bodies.count; i++) {
        Body *body = &world->puppets[i].body;
        body->position = vec2_add_scaled(body->position, body->velocity, TICK_SECONDS);
    }
    return embedded_agents_settle(world, error) ? FOOTFALL_OK : FOOTFALL_NO_MEMORY;
}

footfall_status footfall_world_step(footfall_world *world, double seconds, footfall_error *error) {
    Error cause;
    if (!boundary_check_given("world", world, &cause) ||
        !boundary_check_range("seconds", seconds, 0, LONGEST_STEP, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    double owed = seconds - world->lead;
    int64_t ticks = (int64_t)ceil((owed - CLOCK_SLACK) * TICKS_PER_SECOND);
    for (int64_t i = 0; i < ticks; i++) {
        footfall_status status = tick(world, &cause);
        if (status != FOOTFALL_OK)
            return boundary_fail(status, &cause, error);
    }
    world->lead = greater((double)ticks, 0) * TICK_SECONDS - owed;
    return FOOTFALL_OK;
}
