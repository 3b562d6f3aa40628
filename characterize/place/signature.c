#include "characterize/place/signature.h"

#include "characterize/place/habits.h"
#include "characterize/place/jams.h"
#include "characterize/place/parties.h"

// Starts this close, in metres and seconds, are beside each other.
static const double BESIDE_DISTANCE = 2, BESIDE_SECONDS = 3;
enum { MOST_PROBED = 2000 }; // people whose solitude is measured

typedef struct {
    Pool speed, spacing, drift, unsteadiness, detour, deviation, swerving, solitude, party,
        followers;
} Pools;

static double detour_of(const Visit *visit) {
    double length = 0;
    for (size_t i = 1; i < visit->count; i++)
        length += vec2_distance(visit->points[i - 1], visit->points[i]);
    return greater(length - vec2_distance(visit->points[0], visit->points[visit->count - 1]), 0);
}

static double deviation_of(const Visit *visit) {
    double sum = 0;
    for (size_t i = 0; i < visit->count; i++)
        sum += vec2_distance(visit->points[i],
                             segment_nearest(visit->first.at, visit->last.at, visit->points[i]));
    return sum / (double)visit->count;
}

// The distance to the nearest other person at a few moments, where there is anyone.
static bool add_solitude(const Visits *visits, const Visit *own, Pool *pool, Error *error) {
    enum { PROBES = 4 };
    const Visit *end = visits->items + visits_first_after(visits, own->last.t);
    bool ok = true;
    for (size_t probe = 0; ok && probe < PROBES; probe++) {
        size_t point = (2 * probe + 1) * own->count / PROBES / 2;
        double nearest = INFINITY;
        for (const Visit *other = visits->items; other < end; other++) {
            int64_t theirs = own->first_step + (int64_t)point - other->first_step;
            if (other != own && theirs >= 0 && theirs < (int64_t)other->count)
                nearest = lesser(nearest, vec2_distance(own->points[point], other->points[theirs]));
        }
        ok = pool_add(pool, nearest, visit_seconds(own), error);
    }
    return ok;
}

// NaN for a short visit.
static double swerving_of(const Visit *visit) {
    enum { LAG = 4 };
    double sum = 0, count = 0;
    for (size_t i = LAG; i + LAG < visit->count; i++) {
        Vec2 across = vec2_sub(visit->points[i + LAG], visit->points[i - LAG]);
        Vec2 half = vec2_sub(visit->points[i], visit->points[i - LAG]);
        sum += vec2_distance(across, vec2_scale(half, 2)) / (LAG * VISIT_STEP);
        count++;
    }
    return count > 0 ? sum / count : NAN;
}

// The later parties that start beside it; each pair is so met once.
static double followers_of(const Visits *visits, size_t index) {
    const Visit *own = &visits->items[index];
    double count = 0;
    for (size_t i = index + 1;
         i < visits->count && visits->items[i].first.t < own->first.t + BESIDE_SECONDS; i++)
        count += visits->items[i].leader == i &&
                 vec2_distance(own->first.at, visits->items[i].first.at) < BESIDE_DISTANCE;
    return 2 * count;
}

static bool add_visit(const Visits *visits, size_t index, Pools *pools, Error *error) {
    const Visit *visit = &visits->items[index];
    return (index % (visits->count / MOST_PROBED + 1) != 0 ||
            add_solitude(visits, visit, &pools->solitude, error)) &&
           (visit->only_stands ||
            (pool_add(&pools->speed, visit_speed(visit), visit->walked, error) &&
             pool_add(&pools->spacing, visit->spacing, 1, error) &&
             pool_add(&pools->drift, visit->drift, 1, error) &&
             pool_add(&pools->unsteadiness, visit->unsteadiness, 1, error) &&
             pool_add(&pools->detour, detour_of(visit), 1, error) &&
             pool_add(&pools->deviation, deviation_of(visit), 1, error) &&
             pool_add(&pools->swerving, swerving_of(visit), 1, error) &&
             pool_add(&pools->party, (double)visit->party_size, 1, error) &&
             (visit->leader != index ||
              pool_add(&pools->followers, followers_of(visits, index), 1, error))));
}

bool signature_take(const Recording *recording, double seconds, double reach, Signature *signature,
                    Error *error) {
    *signature = (Signature){0};
    Visits visits;
    Pools pools = {0};
    double halt_squares = 0;
    bool ok = visits_create(recording, &visits, error) && jams_find(&visits, error) &&
              parties_find(&visits, reach, error);
    for (size_t i = 0; ok && i < visits.count; i++) {
        const Visit *visit = &visits.items[i];
        ok = add_visit(&visits, i, &pools, error);
        if (!visit->only_stands) {
            signature->flow += visit->walked / seconds;
            signature->walking += visit->walking_seconds / seconds;
            double halted = greater(visit_seconds(visit) - visit->walking_seconds, 0);
            signature->halted += halted / seconds;
            halt_squares += halted * halted * (double)visit->party_size;
        }
    }
    signature->halts = halt_squares > 0 ? pow(signature->halted * seconds, 2) / halt_squares : 0;
    signature->party = pool_mean(&pools.party);
    signature->followers = pool_mean(&pools.followers);
    signature->solitude = pool_mean(&pools.solitude);
    signature->drift = pool_quantile(&pools.drift, 0.5);
    signature->swerving = pool_quantile(&pools.swerving, 0.5);
    signature->speed = pool_quantiles(&pools.speed, SPEED_KNOTS);
    signature->spacing = pool_quantiles(&pools.spacing, HABIT_KNOTS);
    signature->unsteadiness = pool_quantiles(&pools.unsteadiness, HABIT_KNOTS);
    signature->detour = pool_quantiles(&pools.detour, HABIT_KNOTS);
    signature->deviation = pool_quantiles(&pools.deviation, HABIT_KNOTS);
    Pool *all[] = {&pools.deviation,    &pools.drift,    &pools.speed,    &pools.spacing,
                   &pools.unsteadiness, &pools.detour,   &pools.swerving, &pools.solitude,
                   &pools.party,        &pools.followers};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        pool_free(all[i]);
    visits_free(&visits);
    return ok;
}
