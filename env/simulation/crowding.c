#include "env/simulation/crowding.h"

#include "core/path.h"

enum { MOST_OBSERVED = 8, PROBES = 32 };
static const double REACH = 2; // m
static const double GOLDEN_ANGLE = 2.399963;

// By probes that are spread evenly over the disc, like a sunflower's seeds. Without this a jammed
// corridor would pass for a thin crowd.
static double free_area_around(const Scene *scene, Vec2 centre) {
    int free_probes = PROBES;
    bool walled = scene_wall_distance(scene, centre, REACH) < REACH;
    for (int i = 0; walled && i < PROBES; i++)
        free_probes -=
            scene_is_solid(scene, vec2_add_scaled(centre, vec2_from_angle(i * GOLDEN_ANGLE),
                                                  REACH * sqrt((i + 0.5) / PROBES)));
    return M_PI * REACH * REACH * greater(free_probes, 1) / PROBES;
}

// For so few, trying everyone costs less than bringing the grid up to date.
static double density_around(const World *world, Vec2 centre) {
    double people = 0;
    for (size_t i = 0; i < world->agent_count; i++) {
        Vec2 offset = vec2_sub(world->agents[i].position, centre);
        people += vec2_dot(offset, offset) < REACH * REACH;
    }
    return people / free_area_around(world->stage.scene, centre);
}

void crowding_observe(Crowding *crowding, const World *world) {
    if (world->tick % TICKS_PER_SECOND != 0)
        return;
    size_t count = world->agent_count, observed = count < MOST_OBSERVED ? count : MOST_OBSERVED;
    size_t turn = (size_t)(world->tick / TICKS_PER_SECOND);
    for (size_t i = 0; i < observed; i++) {
        const Agent *agent = &world->agents[(turn % count + i * count / observed) % count];
        double bin = density_around(world, agent->position) / CROWDING_BIN_WIDTH;
        crowding->seconds[(size_t)lesser(bin, CROWDING_BINS - 1)] +=
            (double)count / (double)observed;
    }
}

double crowding_share_from(const Crowding *crowding, double density) {
    double all = 0, denser = 0;
    for (long bin = 0; bin < CROWDING_BINS; bin++) {
        all += crowding->seconds[bin];
        denser += bin >= lround(density / CROWDING_BIN_WIDTH) ? crowding->seconds[bin] : 0;
    }
    return all > 0 ? denser / all : 0;
}

double crowding_quantile(const Crowding *crowding, double share) {
    int bins = 1;
    while (crowding_share_from(crowding, bins * CROWDING_BIN_WIDTH) > 1 - share)
        bins++;
    return bins * CROWDING_BIN_WIDTH;
}
