#include "learn/methods/ccp/diagram.h"

#include "core/density.h"
#include "core/memory.h"

enum {
    SAMPLES_PER_RECORDING = 400 * DIAGRAM_POINTS,
    MOST_COUNTED = 1024, // nearest people; a crowd of 3 per square metre has as many within reach
};

typedef struct {
    double density, speed;
} Reading;

static double density_at(const Grid *grid, Vec2 point, uint32_t own_body) {
    Neighbour others[MOST_COUNTED];
    return density_among(others,
                         grid_within(grid, point, DENSITY_REACH, own_body, others, MOST_COUNTED));
}

double density_at_agent(const World *world, uint32_t agent) {
    return density_at(world->grid, world->agents[agent].position, agent);
}

static size_t ticks_of(Example example) {
    return example.replay->paths.items[example.person].count;
}

static bool take_reading(Example example, size_t age, Grid *grid, Reading *reading, Error *error) {
    const Replay *replay = example.replay;
    ReplayFrame frame =
        replay_frame(replay, replay->journeys[example.person].start_tick + (int64_t)age);
    if (!grid_build(grid, frame.bodies, frame.count, error))
        return false;
    for (uint32_t i = 0; i < frame.count; i++)
        if (frame.people[i] == example.person)
            *reading = (Reading){density_at(grid, frame.bodies[i].position, i),
                                 vec2_length(frame.bodies[i].velocity)};
    return true;
}

// Spreads the readings evenly over the ticks of one recording's examples, laid end to end.
static bool read_recording(Examples examples, Grid *grid, Reading *readings, Error *error) {
    size_t total = 0, passed = 0;
    for (size_t i = 0; i < examples.count; i++)
        total += ticks_of(examples.items[i]);
    const Example *example = examples.items;
    for (size_t i = 0; i < SAMPLES_PER_RECORDING; i++) {
        size_t tick = i * total / SAMPLES_PER_RECORDING;
        while (tick >= passed + ticks_of(*example))
            passed += ticks_of(*example++);
        if (!take_reading(*example, tick - passed, grid, &readings[i], error))
            return false;
    }
    return true;
}

static int compare_densities(const void *left, const void *right) {
    const Reading *a = left, *b = right;
    if (a->density != b->density)
        return a->density < b->density ? -1 : 1;
    return (a->speed > b->speed) - (a->speed < b->speed);
}

// Readings of equal density, such as all those of people who are alone, have no order. They get
// their mean speed, or the points that they fill would differ by how they happened to be sorted.
static void level_ties(Reading *readings, size_t count) {
    for (size_t first = 0, end = 0; first < count; first = end) {
        double sum = 0;
        while (end < count && readings[end].density == readings[first].density)
            sum += readings[end++].speed;
        for (size_t i = first; i < end; i++)
            readings[i].speed = sum / (double)(end - first);
    }
}

static Diagram summarise(Reading *readings, size_t count) {
    qsort(readings, count, sizeof *readings, compare_densities);
    level_ties(readings, count);
    Diagram diagram;
    size_t each = count / DIAGRAM_POINTS;
    for (size_t point = 0; point < DIAGRAM_POINTS; point++) {
        Reading sum = {0};
        for (size_t i = point * each; i < (point + 1) * each; i++)
            sum = (Reading){sum.density + readings[i].density, sum.speed + readings[i].speed};
        diagram.densities[point] = (float)(sum.density / (double)each);
        diagram.speeds[point] = (float)(sum.speed / (double)each);
    }
    return diagram;
}

bool diagram_measure(Examples examples, Diagram *diagram, Error *error) {
    Grid *grid = NULL;
    Reading *readings = NULL;
    size_t count = 0, capacity = 0;
    bool ok = grid_create(&grid, error);
    for (size_t first = 0, end = 0; ok && first < examples.count; first = end) {
        while (end < examples.count && examples.items[end].replay == examples.items[first].replay)
            end++;
        ok = RESERVE(readings, capacity, count + SAMPLES_PER_RECORDING, error) &&
             read_recording((Examples){examples.items + first, end - first}, grid, readings + count,
                            error);
        count += SAMPLES_PER_RECORDING;
    }
    if (ok && readings)
        *diagram = summarise(readings, count);
    grid_free(grid);
    free(readings);
    return ok;
}

double diagram_speed(const Diagram *diagram, double density) {
    const float *densities = diagram->densities, *speeds = diagram->speeds;
    if (density <= densities[0])
        return speeds[0];
    for (size_t i = 1; i < DIAGRAM_POINTS; i++)
        if (density < densities[i])
            return speeds[i - 1] + (speeds[i] - speeds[i - 1]) * (density - densities[i - 1]) /
                                       (densities[i] - densities[i - 1]);
    return speeds[DIAGRAM_POINTS - 1];
}
