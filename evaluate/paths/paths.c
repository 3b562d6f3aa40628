#include "evaluate/paths/paths.h"

#include "core/route.h"
#include "evaluate/member.h"
#include "evaluate/paths/collisions.h"

// 8 GB of positions. A few rows with wrong times could otherwise ask for any amount.
static const double MOST_TICKS = 5e8;

static bool check_length(const Recording *recording, Error *error) {
    double ticks = 0;
    for (size_t i = 0; i < recording->count; i++) {
        int64_t first_tick = 0;
        ticks += (double)track_tick_span(&recording->tracks[i], &first_tick);
    }
    return ticks <= MOST_TICKS ||
           FAIL(error,
                "its people are present for %.0f hours in all, and at most %.0f can be measured; "
                "check the time column and --fps, or ingest a part of it",
                ticks * TICK_SECONDS / 3600, MOST_TICKS * TICK_SECONDS / 3600);
}

static PathMeasures integrate(const Path *path, const Roadmap *roadmap) {
    PathMeasures sums = {0};
    if (path->count < 2)
        return sums;
    Vec2 before = {0, 0};
    for (size_t i = 1; i < path->count; i++) {
        Vec2 velocity = vec2_scale(vec2_sub(path->at[i], path->at[i - 1]), TICKS_PER_SECOND);
        double speed = vec2_length(velocity);
        sums.distance += speed * TICK_SECONDS;
        sums.acceleration += i > 1 ? vec2_distance(velocity, before) : 0;
        sums.kinetic_energy += speed * speed / 2 * TICK_SECONDS;
        sums.energy += walking_power(speed) * TICK_SECONDS;
        before = velocity;
    }
    sums.seconds = (double)(path->count - 1) / TICKS_PER_SECOND;
    sums.shortest = roadmap_route(roadmap, path->at[0], path->at[path->count - 1]).length;
    sums.least_energy = least_walking_energy(sums.shortest);
    return sums;
}

bool paths_measure(const Recording *recording, const Scene *scene, double radius,
                   PathMeasures *measures, Error *error) {
    Paths paths = {0};
    Roadmap *roadmap = NULL;
    bool ok = check_length(recording, error) && roadmap_create(scene, 0, &roadmap, error) &&
              paths_resample(recording, &paths, error);
    for (size_t i = 0; ok && i < paths.count; i++)
        measures[i] = integrate(&paths.items[i], roadmap);
    ok = ok && collisions_count(&paths, scene, radius, measures, error);
    roadmap_free(roadmap);
    paths_free(&paths);
    return ok;
}
