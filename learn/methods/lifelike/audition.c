#include "learn/methods/lifelike/audition.h"

#include "core/memory.h"
#include "core/moments.h"
#include "core/random.h"
#include "learn/methods/lifelike/reenactment.h"

enum { SEEDS = 8, FEWEST_PEOPLE = 8, MOST_PEOPLE = 300, SAMPLE_TICKS = 10, QUANTILES = 100 };

static const double OVERTIME = 120; // s
// Added to each sign's size, or the straying of people who walk dead straight would outweigh all.
static const double NEGLIGIBLE = 0.2;

typedef enum { SIGN_SPEED, SIGN_SPACING, SIGN_STRAYING, SIGN_DETOUR, SIGN_COUNT } Sign;

typedef struct {
    double *values; // sorted
    size_t count, capacity;
} Values;

static bool note(Values *values, double value, Error *error) {
    if (!isfinite(value))
        return true;
    if (!RESERVE(values->values, values->capacity, values->count + 1, error))
        return false;
    values->values[values->count++] = value;
    return true;
}

static double spacing_at(const Paths *paths, const Path *own, int64_t tick) {
    double nearest = INFINITY;
    for (const Path *other = paths->items; other < paths->items + paths->count; other++)
        if (other != own && tick >= other->first_tick && tick <= path_last_tick(other))
            nearest = lesser(nearest, vec2_distance(own->at[tick - own->first_tick],
                                                    other->at[tick - other->first_tick]));
    return nearest;
}

static int lower(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static bool observe(const Paths *paths, Values *signs, Error *error) {
    bool ok = true;
    for (Sign sign = 0; sign < SIGN_COUNT; sign++)
        signs[sign].count = 0;
    for (const Path *path = paths->items; ok && path < paths->items + paths->count; path++) {
        Vec2 start = path->at[0], end = path->at[path->count - 1];
        double detour = path_length(path, 0, path->count - 1) - vec2_distance(start, end);
        ok = note(&signs[SIGN_DETOUR], 2 * detour / (1 + 2 * detour), error);
        for (size_t i = SAMPLE_TICKS; ok && i < path->count; i += SAMPLE_TICKS) {
            Vec2 at = path->at[i];
            double moved = vec2_distance(path->at[i - SAMPLE_TICKS], at);
            ok = note(&signs[SIGN_SPEED], moved / (SAMPLE_TICKS * TICK_SECONDS), error) &&
                 note(&signs[SIGN_SPACING], spacing_at(paths, path, path->first_tick + (int64_t)i),
                      error) &&
                 note(&signs[SIGN_STRAYING], vec2_distance(at, segment_nearest(start, end, at)),
                      error);
        }
    }
    for (Sign sign = 0; sign < SIGN_COUNT; sign++)
        if (signs[sign].count > 0)
            qsort(signs[sign].values, signs[sign].count, sizeof(double), lower);
    return ok;
}

static double relative_distance(const Values *real, const Values *simulated) {
    if (real->count == 0 || simulated->count == 0)
        return NAN;
    double gaps = 0, sizes = NEGLIGIBLE * QUANTILES;
    for (size_t i = 0; i < QUANTILES; i++) {
        double value = real->values[(2 * i + 1) * real->count / QUANTILES / 2];
        gaps += fabs(value - simulated->values[(2 * i + 1) * simulated->count / QUANTILES / 2]);
        sizes += value;
    }
    return gaps / sizes;
}

static bool audition(Reenactment reenactment, Model *model, Moments *distances, Error *error) {
    Values real[SIGN_COUNT] = {0}, simulated[SIGN_COUNT] = {0};
    Paths held_out = {reenactment.replay->paths.items + reenactment.first,
                      reenactment.end - reenactment.first};
    Random seeds = random_stream(reenactment.seed, "audition", 0);
    bool ok = observe(&held_out, real, error);
    for (int i = 0; ok && i < SEEDS; i++) {
        Paths paths;
        reenactment.seed = random_bits(&seeds);
        ok = reenact(&reenactment, model, &paths, error) && observe(&paths, simulated, error);
        for (Sign sign = 0; ok && sign < SIGN_COUNT; sign++)
            moments_add(distances, relative_distance(&real[sign], &simulated[sign]));
        paths_free(&paths);
    }
    for (Sign sign = 0; sign < SIGN_COUNT; sign++) {
        free(real[sign].values);
        free(simulated[sign].values);
    }
    return ok;
}

bool audition_score(const Replay *replays, size_t replay_count, Holdout holdout, Model *model,
                    uint64_t seed, double *score, Error *error) {
    Moments distances = {0};
    for (const Replay *replay = replays; replay < replays + replay_count; replay++) {
        uint32_t first = 0;
        while (first < replay->paths.count && !holdout_has(holdout, replay, first))
            first++;
        uint32_t end = first;
        while (end < replay->paths.count && end - first < MOST_PEOPLE &&
               holdout_has(holdout, replay, end))
            end++;
        Reenactment reenactment = {replay, first, end, .overtime = OVERTIME, .seed = seed};
        if (end - first >= FEWEST_PEOPLE && !audition(reenactment, model, &distances, error))
            return false;
    }
    *score = moments_mean(distances);
    return true;
}
