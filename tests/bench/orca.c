// ORCA's speed on open ground: agents on an untidy lattice at 0.5 per m2, each bound for another's
// start, with 10 neighbours, a range of 5 m and a horizon of 2 s. Whole ticks are timed, the `orca`
// model's decisions included, once the crowd has had two seconds to get going.
//
// RVO2_RATES holds RVO2's agent-steps per second on this machine, in the order of the lines printed
// here. Without it the peer is quoted from docs/results.md, which says how it was measured.
#include "core/machine.h"
#include "core/memory.h"
#include "env/models/orca_model.h"
#include "env/world.h"

#include <stdio.h>

enum { SETTLING_TICKS = 50, TIMED_STEPS = 2500000 };

static const double DENSITY = 0.5;                                     // per m2
static const double QUOTED_RATES[] = {0.76e6, 1.24e6, 0.60e6, 1.29e6}; // in the lines' order

static bool populate(World *world, Model *model, size_t count, Error *error) {
    Random random = random_stream(1, "benchmark", 0);
    Vec2 *starts = NULL;
    uint32_t *order = NULL;
    bool ok = ALLOCATE(starts, count, error) && ALLOCATE(order, count, error);
    size_t side = (size_t)ceil(sqrt((double)count));
    for (uint32_t i = 0; ok && i < count; i++) {
        size_t row = i / side;
        starts[i].x = (double)(i % side) / sqrt(DENSITY) + random_between(&random, -0.3, 0.3);
        starts[i].y = (double)row / sqrt(DENSITY) + random_between(&random, -0.3, 0.3);
        order[i] = i;
    }
    if (ok)
        random_shuffle(&random, order, count);
    for (size_t i = 0; ok && i < count; i++)
        ok = world_add(world, model, &(Journey){.start = starts[i], .goal = starts[order[i]]},
                       error);
    free(starts);
    free(order);
    return ok;
}

static bool measure(Stage stage, Model *model, size_t count, int threads, double *rate,
                    Error *error) {
    World world;
    if (!world_create(&world, threads, error))
        return false;
    world_reset(&world, stage, 0, 1);
    bool ok = populate(&world, model, count, error);
    while (ok && world.tick < SETTLING_TICKS)
        ok = world_step(&world, error);
    double began = machine_seconds();
    for (size_t steps = 0; ok && steps < TIMED_STEPS; steps += count)
        ok = world_step(&world, error);
    *rate = TIMED_STEPS / (machine_seconds() - began);
    world_free(&world);
    return ok;
}

int main(void) {
    Error error;
    Scene open_ground = {0};
    Roadmap *roadmap = NULL;
    Model *model = NULL;
    size_t line = 0;
    char *peer_rates = getenv("RVO2_RATES");
    bool ok =
        roadmap_create(&open_ground, 0, &roadmap, &error) && orca_model_create(&model, &error);
    for (size_t count = 10000; ok && count <= 100000; count *= 10)
        for (int threads = 1; ok && threads <= 2; threads++) {
            double rate = 0, timed = peer_rates ? strtod(peer_rates, &peer_rates) : 0;
            double quoted = QUOTED_RATES[line++], peer = timed > 0 ? timed : quoted;
            ok = measure((Stage){&open_ground, roadmap, .hidden = NO_BODY}, model, count, threads,
                         &rate, &error);
            if (ok)
                printf("ORCA, %zu agents, %d thread%s\t%.2f M agent-steps/s\tRVO2%s: %.2f M "
                       "agent-steps/s\t%.2f x\tat least 3 x\n",
                       count, threads, threads > 1 ? "s" : "", rate / 1e6,
                       timed > 0 ? "" : " (quoted)", peer / 1e6, rate / peer);
        }
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    if (model)
        model->destroy(model);
    roadmap_free(roadmap);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
