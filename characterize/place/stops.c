#include "characterize/place/stops.h"

#include "core/company.h"
#include "core/memory.h"

// A rectangle of these deviations has the spread of its points.
static const PatchRules STOP_RULES = {MOST_FITTED_STOPS, .grain = 0.5, .price = 8,
                                      .deviations = 1.73};
static const double SMALLEST_STOP = 1; // m, each way
// A way keeps a stop if its chance of it, or its share of those who stop there, reaches these.
static const double RARE_CHANCE = 0.1, RARE_SHARE = 0.04;
enum { WAIT_KNOTS = 7 };

static bool make_one_halt(Visit *visit, Error *error) {
    if (!RESERVE(visit->halts, visit->halt_capacity, 1, error))
        return false;
    visit->halts[0] =
        (Halt){visit->points[visit->count / 2], visit_seconds(visit), visit->count / 2, NOWHERE};
    visit->halt_count = 1;
    return true;
}

// A halt weighs by its seconds, since a long stay shapes the crowd more than many short ones.
static bool gather(Visits *visits, size_t halt_count, Place *place, Error *error) {
    Spot *spots = NULL;
    Patch areas[MOST_FITTED_STOPS];
    if (!ALLOCATE(spots, halt_count, error))
        return false;
    for (size_t i = 0, spot = 0; i < visits->count; i++)
        for (size_t k = 0; k < visits->items[i].halt_count; k++) {
            const Halt *halt = &visits->items[i].halts[k];
            spots[spot++] = (Spot){halt->at, .weight = halt->seconds / 4};
        }
    bool ok = patches_find(spots, halt_count, STOP_RULES, areas, &place->stop_count, error);
    for (size_t i = 0, spot = 0; ok && i < visits->count; i++)
        for (size_t k = 0; k < visits->items[i].halt_count; k++)
            visits->items[i].halts[k].stop = spots[spot++].patch;
    for (size_t i = 0; ok && i < place->stop_count; i++) {
        areas[i].half_length = greater(areas[i].half_length, SMALLEST_STOP / 2);
        areas[i].half_width = greater(areas[i].half_width, SMALLEST_STOP / 2);
        place->stops[i].area = areas[i];
    }
    free(spots);
    return ok;
}

static double seconds_at(const Visit *visit, size_t stop) {
    double seconds = 0;
    for (size_t k = 0; k < visit->halt_count; k++)
        seconds += stop == NOWHERE || visit->halts[k].stop == stop ? visit->halts[k].seconds : 0;
    return seconds;
}

static Quantiles table_of(Pool *pool) {
    return pool_quantiles(pool, (size_t)clamp((double)pool->count / 2 + 1, 2, WAIT_KNOTS));
}

// Leaves a stop to the ways that bring it most of its people, which keeps the scenario short.
static void prune(size_t stop, Place *place) {
    double all = 0, kept = 0;
    for (size_t i = 0; i < place->way_count; i++)
        all += place->ways[i].people * place->ways[i].stop_chances[stop];
    for (size_t i = 0; i < place->way_count; i++) {
        double *chance = &place->ways[i].stop_chances[stop];
        if (*chance < RARE_CHANCE && place->ways[i].people * *chance < RARE_SHARE * all)
            *chance = 0;
        kept += place->ways[i].people * *chance;
    }
    for (size_t i = 0; kept > 0 && i < place->way_count; i++)
        place->ways[i].stop_chances[stop] =
            lesser(place->ways[i].stop_chances[stop] * all / kept, 1);
}

// The mean number of companions over the seconds for which walkers halt at a stop, or at any if
// that is NOWHERE. It is drawn towards `usual` as if one more party had halted with so many.
static double companions_at(const Visits *visits, size_t stop, double usual) {
    double sum = 0, seconds = 0, squares = 0;
    for (const Visit *visit = visits->items; visit < visits->items + visits->count; visit++) {
        double halted = visit->only_stands ? 0 : seconds_at(visit, stop);
        sum += halted * company_companions(visit->party_size);
        seconds += halted;
        squares += halted * halted * (double)visit->party_size;
    }
    double party = seconds > 0 ? squares / seconds : 1;
    return (sum + party * usual) / (seconds + party);
}

// Over the walkers, if each counts by the factor for their party.
typedef struct {
    double factor, companions;
} Means;

static Means means_with(const Visits *visits, double company) {
    double walkers = 0, factors = 0, companions = 0;
    for (const Visit *visit = visits->items; visit < visits->items + visits->count; visit++)
        if (!visit->only_stands) {
            double factor = company_factor(company, visit->party_size);
            walkers++;
            factors += factor;
            companions += factor * company_companions(visit->party_size);
        }
    return (Means){factors / walkers, companions / factors};
}

// Those who stand for long are mostly talking. The ways' chances become those of someone alone.
static void fit_company(const Visits *visits, size_t stop, Place *place) {
    double usual = companions_at(visits, NOWHERE, means_with(visits, 1).companions);
    double wanted = companions_at(visits, stop, usual), company = 1;
    for (int halving = 0; halving < 5; halving++) {
        double step = pow(0.5, halving);
        double excess = means_with(visits, company).companions - wanted;
        company *= fabs(excess) < 0.02 ? 1 : exp(excess > 0 ? -step : step);
    }
    place->stops[stop].company = company = round(10 * greater(company, 0.3)) / 10;
    double mean = means_with(visits, company).factor;
    for (size_t i = 0; i < place->way_count; i++)
        place->ways[i].stop_chances[stop] = lesser(place->ways[i].stop_chances[stop] / mean, 1);
}

static bool describe(const Visits *visits, size_t stop, Place *place, Error *error) {
    Pool waits = {0}, stands = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < visits->count; i++) {
        const Visit *visit = &visits->items[i];
        double seconds = seconds_at(visit, stop);
        if (seconds == 0)
            continue;
        ok = pool_add(visit->only_stands ? &stands : &waits, seconds, 1, error);
        if (!visit->only_stands) {
            FittedWay *way = &place->ways[visit->way];
            way->stop_chances[stop] = lesser(way->stop_chances[stop] + 1 / way->people, 1);
        }
    }
    prune(stop, place);
    fit_company(visits, stop, place);
    place->stops[stop].wait = table_of(&waits);
    place->stops[stop].standing = table_of(&stands);
    pool_free(&waits);
    pool_free(&stands);
    return ok;
}

bool stops_find(Visits *visits, Place *place, Error *error) {
    size_t halt_count = 0;
    for (size_t i = 0; i < visits->count; i++) {
        if (visits->items[i].only_stands && !make_one_halt(&visits->items[i], error))
            return false;
        halt_count += visits->items[i].halt_count;
    }
    bool ok = halt_count == 0 || gather(visits, halt_count, place, error);
    for (size_t stop = 0; ok && stop < place->stop_count; stop++)
        ok = describe(visits, stop, place, error);
    return ok;
}
