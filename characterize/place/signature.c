#include "characterize/place/signature.h"

#include "characterize/place/habits.h"
#include "characterize/place/jams.h"
#include "characterize/place/parties.h"

// Starts this close, in metres and seconds, are beside each other.
static const double BESIDE_DISTANCE = 2, BESIDE_SECONDS = 3;

typedef struct {
    Pool speed, spacing, drift, unsteadiness, detour, swerving, deviation, party, followers;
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

// Sideways only, since `unsteadiness` answers for changes of speed. NaN for a short visit.
static double swerving_of(const Visit *visit) {
    enum { LAG = 4 };
    double sum = 0, count = 0;
    for (size_t i = LAG; i + LAG < visit->count; i++) {
        Vec2 across = vec2_sub(visit->points[i + LAG], visit->points[i - LAG]);
        Vec2 half = vec2_sub(visit->points[i], visit->points[i - LAG]);
        sum +=
            2 * fabs(vec2_cross(vec2_direction(across, (Vec2){0, 0}), half)) / (LAG * VISIT_STEP);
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
    return pool_add(&pools->deviation, deviation_of(visit), visit_seconds(visit), error) &&
           (visit->only_stands ||
            (pool_add(&pools->speed, visit_speed(visit), visit->walked, error) &&
             pool_add(&pools->spacing, visit->spacing, 1, error) &&
             pool_add(&pools->drift, visit->drift, 1, error) &&
             pool_add(&pools->unsteadiness, visit->unsteadiness, 1, error) &&
             pool_add(&pools->detour, detour_of(visit), 1, error) &&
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
    signature->deviation = pool_mean(&pools.deviation);
    signature->drift = pool_quantile(&pools.drift, 0.5);
    signature->swerving = pool_quantile(&pools.swerving, 0.5);
    signature->speed = pool_quantiles(&pools.speed, SPEED_KNOTS);
    signature->spacing = pool_quantiles(&pools.spacing, HABIT_KNOTS);
    signature->unsteadiness = pool_quantiles(&pools.unsteadiness, HABIT_KNOTS);
    signature->detour = pool_quantiles(&pools.detour, HABIT_KNOTS);
    Pool *all[] = {&pools.drift,        &pools.speed,  &pools.spacing,
                   &pools.unsteadiness, &pools.detour, &pools.swerving,
                   &pools.deviation,    &pools.party,  &pools.followers};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        pool_free(all[i]);
    visits_free(&visits);
    return ok;
}
