// `lifelike` through the public API: how many people it keeps in real time, a town, and the slowest
// step. Work on one thread is timed by the processor time that it takes, and work on two by the
// clock. Arguments name the parts to run: town, goals, one-core, two-cores.
#include "core/machine.h"
#include "core/memory.h"
#include "include/footfall/footfall.h"
#include "tests/support/town.h"

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

enum { SETTLING_TICKS = 40, TIMED_TICKS = 60 };
enum { TOWN_PLOTS = 96, PEOPLE = 2000, OBSTACLES = 10, GOAL_TICKS = 250, REPEATS = 3 };
static const double TICK = 0.04; // s

static footfall_error error;

static void check(footfall_status status) {
    if (status != FOOTFALL_OK) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static double seconds_with(int threads) {
    return threads > 1 ? machine_seconds() : (double)clock() / CLOCKS_PER_SEC;
}

static footfall_world *create(int threads) {
    footfall_model *model = NULL;
    footfall_world *world = NULL;
    footfall_world_options options;
    footfall_world_defaults(&options, sizeof options);
    options.threads = threads;
    check(footfall_model_load("lifelike", &model, &error));
    check(footfall_world_create(model, &options, &world, &error));
    footfall_model_free(model);
    return world;
}

static footfall_vec2 anywhere(Random *random, double side) {
    double x = random_between(random, 0, side);
    return (footfall_vec2){x, random_between(random, 0, side)};
}

// On an untidy lattice that fills a square, each bound for anywhere in it. They join in no order,
// as they would over time, so neighbours are not neighbours in memory.
static void populate(footfall_world *world, size_t count, double side, Random *random) {
    size_t across = (size_t)ceil(sqrt((double)count));
    double spacing = side / (double)across, jitter = greater(spacing - 0.5, 0) / 3;
    footfall_agent_options person;
    footfall_agent_defaults(&person, sizeof person);
    for (size_t i = 0; i < count; i++) {
        size_t place = i * 7919 % count, row = place / across;
        person.position.x = (double)(place % across) * spacing + jitter * random_uniform(random);
        person.position.y = (double)row * spacing + jitter * random_uniform(random);
        person.goal = anywhere(random, side);
        check(footfall_agent_add(world, &person, NULL, &error));
    }
}

static void time_crowd(double density, int threads, size_t count) {
    Random random = random_stream(1, "benchmark", 0);
    footfall_world *world = create(threads);
    populate(world, count, sqrt((double)count / density), &random);
    check(footfall_world_step(world, SETTLING_TICKS * TICK, &error));
    double began = seconds_with(threads);
    check(footfall_world_step(world, TIMED_TICKS * TICK, &error));
    double pace = TIMED_TICKS * TICK / (seconds_with(threads) - began);
    printf("lifelike, %g per m2, %d thread%s\t%.0f agents in real time\t%zu agents\t%.2f x\t"
           "at least 1 x\n",
           density, threads, threads > 1 ? "s" : "", 1000 * floor(pace * (double)count / 1000),
           count, pace);
    footfall_world_free(world);
}

// Returns how long the library took.
static double build_town(footfall_world *world, size_t plots) {
    Random random = random_stream(1, "town", 0);
    Shapes shapes = {0};
    uint32_t *sizes = NULL;
    Error cause;
    if (!town_shapes(plots, &random, &shapes, &cause) ||
        !ALLOCATE(sizes, shapes.ring_count, &cause))
        exit(EXIT_FAILURE);
    for (size_t i = 0; i < shapes.ring_count; i++)
        sizes[i] = (uint32_t)shapes.rings[i].count;
    footfall_polygons houses = {(const footfall_vec2 *)shapes.corners, sizes, shapes.ring_count};
    double began = seconds_with(1);
    check(footfall_world_set_polygons(world, NULL, &houses, &error));
    double taken = seconds_with(1) - began;
    free(sizes);
    shapes_free(&shapes);
    return taken;
}

static void time_town(void) {
    Random random = random_stream(1, "benchmark", 0);
    footfall_world *world = create(1);
    double ready = build_town(world, TOWN_PLOTS), side = TOWN_PLOTS * TOWN_PLOT, slowest = 0;
    size_t corners = footfall_wall_count(world);
    populate(world, PEOPLE, side, &random);
    footfall_id vans[OBSTACLES];
    for (int i = 0; i < OBSTACLES; i++) {
        check(footfall_world_step(world, 5 * TICK, &error));
        footfall_vec2 at = anywhere(&random, side);
        footfall_vec2 van[] = {at, {at.x + 6, at.y}, {at.x + 6, at.y + 2}, {at.x, at.y + 2}};
        double began = seconds_with(1);
        check(footfall_obstacle_add(world, van, COUNT_OF(van), &vans[i], &error));
        slowest = greater(slowest, seconds_with(1) - began);
    }
    double slowest_removal = 0;
    for (int i = 0; i < OBSTACLES; i++) {
        check(footfall_world_step(world, 5 * TICK, &error));
        double began = seconds_with(1);
        check(footfall_obstacle_remove(world, vans[i], &error));
        slowest_removal = greater(slowest_removal, seconds_with(1) - began);
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    double megabytes = (double)usage.ru_maxrss / 1024;
    printf("a town of %zu corners, ready\t%.2f s\t5 s\t%.2f x\tat most 1 x\n", corners, ready,
           ready / 5);
    printf("its peak memory with %d agents\t%.0f MB\t500 MB\t%.2f x\tat most 1 x\n", PEOPLE,
           megabytes, megabytes / 500);
    printf("the slowest of %d obstacles added to it\t%.0f ms\t50 ms\t%.2f x\tat most 1 x\n",
           OBSTACLES, 1e3 * slowest, slowest / 0.05);
    printf("the slowest of their removals\t%.0f ms\t\t\t\n", 1e3 * slowest_removal);
    footfall_world_free(world);
}

// Everyone gets a new goal in the course of `spread` ticks. A step's time includes those calls.
static void change_goals(size_t plots, size_t spread, double *least) {
    Random random = random_stream(1, "benchmark", 0);
    footfall_world *world = create(1);
    double side = plots ? (double)plots * TOWN_PLOT : sqrt(PEOPLE / 0.5);
    if (plots)
        build_town(world, plots);
    populate(world, PEOPLE, side, &random);
    check(footfall_world_step(world, SETTLING_TICKS * TICK, &error));
    footfall_id ids[PEOPLE];
    footfall_read_ids(world, ids, PEOPLE);
    for (size_t tick = 0; tick < GOAL_TICKS; tick++) {
        double began = seconds_with(1);
        for (size_t i = tick; tick < spread && i < PEOPLE; i += spread)
            check(footfall_agent_set_goal(world, ids[i], anywhere(&random, side), &error));
        check(footfall_world_step(world, TICK, &error));
        least[tick] = lesser(least[tick], seconds_with(1) - began);
    }
    footfall_world_free(world);
}

// The run repeats exactly, so each step's least time leaves out the system's interruptions.
static void time_goals(const char *place, size_t plots, size_t spread) {
    double least[GOAL_TICKS], mean = 0, slowest = 0;
    for (size_t tick = 0; tick < GOAL_TICKS; tick++)
        least[tick] = INFINITY;
    for (int i = 0; i < REPEATS; i++)
        change_goals(plots, spread, least);
    for (size_t tick = 0; tick < GOAL_TICKS; tick++) {
        mean += least[tick] / GOAL_TICKS;
        slowest = greater(slowest, least[tick]);
    }
    printf("the slowest step, %s, new goals %s\t%.2f ms\tthe mean: %.2f ms\t%.1f x\tat most 3 x\n",
           place, spread > 1 ? "in turn" : "at once", 1e3 * slowest, 1e3 * mean, slowest / mean);
}

static bool is_asked(const char *part, int count, char **arguments) {
    bool asked = count == 1;
    for (int i = 1; i < count; i++)
        asked |= strcmp(arguments[i], part) == 0;
    return asked;
}

int main(int count, char **arguments) {
    // First, so that the peak memory is the town's.
    if (is_asked("town", count, arguments))
        time_town();
    for (size_t spread = 1; is_asked("goals", count, arguments) && spread <= GOAL_TICKS;
         spread += GOAL_TICKS - 1) {
        time_goals("open ground", 0, spread);
        time_goals("the town", TOWN_PLOTS, spread);
    }
    for (int threads = 1; threads <= 2; threads++)
        if (is_asked(threads == 1 ? "one-core" : "two-cores", count, arguments)) {
            time_crowd(0.5, threads, 50000 * (size_t)threads);
            time_crowd(3, threads, 25000 * (size_t)threads);
        }
    return EXIT_SUCCESS;
}
