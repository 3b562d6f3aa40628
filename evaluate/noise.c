#include "evaluate/noise.h"

#include "core/memory.h"
#include "core/random.h"
#include "evaluate/profile.h"

#include <omp.h>
#include <string.h>

static const double FLOOR_PERCENTILE = 0.95;
enum { SIDES = 2 };

// One measured member, as far as resampling needs them.
typedef struct {
    size_t member;
    Profile profile;
    double observations[STATISTIC_COUNT];
} Candidate;

// How often a member was drawn into each of the two crowds.
typedef struct {
    float times[SIDES];
} Draws;

typedef struct {
    const Crowd *real;
    Candidate *candidates;
    size_t count;
} Pool;

static void fill_pool(Pool *pool) {
    DensityEdges edges = density_edges(pool->real);
    for (size_t i = 0; i < pool->real->count; i++) {
        const CrowdMember *member = &pool->real->members[i];
        if (!member->measured)
            continue;
        Candidate *candidate = &pool->candidates[pool->count++];
        candidate->member = i;
        profile_add_member(&candidate->profile, member, &edges);
        for (size_t k = 0; k < member->count; k++)
            for (size_t statistic = 0; statistic < STATISTIC_COUNT; statistic++)
                candidate->observations[statistic] += !isnan(member->samples[k].values[statistic]);
    }
}

// Both crowds are the real values with other weights, so one pass over them gives the distance.
static double weighted_distance(const Distribution *values, const Draws *draws, double total_a,
                                double total_b) {
    if (total_a == 0 || total_b == 0)
        return NAN;
    double gap = 0, area = 0;
    for (size_t i = 0; i + 1 < values->count; i++) {
        const Draws *drawn = &draws[values->items[i].person];
        gap += drawn->times[0] * total_b - drawn->times[1] * total_a;
        area += fabs(gap) * (values->items[i + 1].value - values->items[i].value);
    }
    return area / (total_a * total_b);
}

static void compare_pair(const Pool *pool, Random random, Draws *draws, double *distances) {
    memset(draws, 0, pool->real->count * sizeof *draws);
    for (size_t side = 0; side < SIDES; side++)
        for (size_t i = 0; i < pool->count; i++)
            draws[pool->candidates[random_below(&random, pool->count)].member].times[side]++;

    Profile profiles[SIDES] = {0};
    double totals[SIDES][STATISTIC_COUNT] = {0};
    for (size_t i = 0; i < pool->count; i++) {
        const Candidate *candidate = &pool->candidates[i];
        for (size_t side = 0; side < SIDES; side++) {
            double times = draws[candidate->member].times[side];
            profile_add(&profiles[side], &candidate->profile, times);
            for (size_t statistic = 0; statistic < STATISTIC_COUNT; statistic++)
                totals[side][statistic] += times * candidate->observations[statistic];
        }
    }
    distances[DISTANCE_KLD] = profile_kld(&profiles[0], &profiles[1]);
    distances[DISTANCE_FD] = profile_fd(&profiles[0], &profiles[1]);
    for (size_t i = 0; i < STATISTIC_COUNT; i++)
        distances[DISTANCE_STATISTICS + i] =
            weighted_distance(&pool->real->distributions[i], draws, totals[0][i], totals[1][i]);
}

// `distances` is [resamples][DISTANCES_WITH_FLOOR].
static bool take_percentiles(const double *distances, NoiseFloor *floor, Error *error) {
    Distribution values = {0};
    bool ok = ALLOCATE(values.items, floor->resamples, error);
    for (size_t measure = 0; ok && measure < DISTANCES_WITH_FLOOR; measure++) {
        values.count = 0;
        for (size_t pair = 0; pair < floor->resamples; pair++) {
            double distance = distances[pair * DISTANCES_WITH_FLOOR + measure];
            if (!isnan(distance))
                values.items[values.count++].value = (float)distance;
        }
        ok = distribution_sort(&values, error);
        floor->distances[measure] = distribution_quantile(&values, FLOOR_PERCENTILE);
    }
    free(values.items);
    return ok;
}

bool noise_floor_estimate(const Crowd *real, int threads, NoiseFloor *floor, Error *error) {
    for (size_t i = 0; i < DISTANCE_COUNT; i++)
        floor->distances[i] = NAN;
    // One person can only be drawn one way, which would pass for a floor of zero.
    if (floor->resamples == 0 || real->indicators[INDICATOR_PEOPLE] < 2)
        return true;
    Pool pool = {.real = real};
    Draws *draws = NULL; // [threads][members]
    double *distances = NULL;
    bool ok = ALLOCATE(pool.candidates, real->count, error) &&
              ALLOCATE(draws, (size_t)threads * real->count, error) &&
              ALLOCATE(distances, floor->resamples * DISTANCES_WITH_FLOOR, error);
    if (ok) {
        fill_pool(&pool);
#pragma omp parallel for num_threads(threads) schedule(dynamic)
        for (size_t pair = 0; pair < floor->resamples; pair++)
            compare_pair(&pool, random_stream(floor->seed, "noise floor", pair),
                         draws + (size_t)omp_get_thread_num() * real->count,
                         distances + pair * DISTANCES_WITH_FLOOR);
        ok = take_percentiles(distances, floor, error);
    }
    free(pool.candidates);
    free(draws);
    free(distances);
    return ok;
}
