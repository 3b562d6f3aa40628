#include "characterize/place/habits.h"

#include "core/memory.h"

// A pace is drawn towards 1 as if so many more people had walked at the usual speed.
static const double PACE_DOUBT = 3;
static const double SLOWEST = 0.1;       // m/s
static const double BRISK = 1.4;         // m/s, which people in a jam are taken to want
static const double USUAL_SPACING = 0.7; // m
// The walking time, in seconds, that `wander` is stated for.
static const double WANDER_SECONDS = 10;

static double speed_of(const Visit *visit) {
    double seen = greater(visit_speed(visit), SLOWEST);
    return seen + visit->jammed * greater(BRISK - seen, 0);
}

static double pace_of(const Visit *visit, const Place *place) {
    return place->ways[visit->way].pace * (visit->party_size > 1 ? place->habits.party_pace : 1);
}

// Corrects one pace by the mean that is left in the log speeds of the visits that it applies to:
// those of a way, or with NOWHERE those in company.
static void refit_pace(const Visits *visits, size_t way, double usual, Place *place) {
    double *pace = way == NOWHERE ? &place->habits.party_pace : &place->ways[way].pace;
    double sum = 0, weight = PACE_DOUBT;
    for (size_t i = 0; i < visits->count; i++) {
        const Visit *visit = &visits->items[i];
        if (visit->only_stands || (way == NOWHERE ? visit->party_size == 1 : visit->way != way))
            continue;
        sum += visit->share * (log(speed_of(visit) * *pace / pace_of(visit, place)) - usual);
        weight += visit->share;
    }
    *pace = exp(sum / weight);
}

// Backfitting of log speed = usual + the way's + company's.
static void fit_paces(const Visits *visits, Place *place) {
    enum { ROUNDS = 4 };
    place->habits.party_pace = 1;
    for (size_t round = 0; round < ROUNDS; round++) {
        double sum = 0, weight = 0;
        for (size_t i = 0; i < visits->count; i++) {
            const Visit *visit = &visits->items[i];
            if (!visit->only_stands) {
                sum += visit->share * log(speed_of(visit) / pace_of(visit, place));
                weight += visit->share;
            }
        }
        refit_pace(visits, NOWHERE, sum / weight, place);
        for (size_t way = 0; way < place->way_count; way++)
            refit_pace(visits, way, sum / weight, place);
    }
}

bool habits_find(const Visits *visits, Place *place, Error *error) {
    fit_paces(visits, place);
    Pool speeds = {0}, spacings = {0}, wanders = {0}, changes = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < visits->count; i++) {
        const Visit *visit = &visits->items[i];
        double wander = visit->strays * WANDER_SECONDS / greater(visit->walking_seconds, 1);
        ok = visit->only_stands ||
             (pool_add(&speeds, speed_of(visit) / pace_of(visit, place), visit->share, error) &&
              pool_add(&spacings, visit->spacing, 1, error) &&
              pool_add(&wanders, wander, 1, error) &&
              pool_add(&changes, visit->unsteadiness, 1, error));
    }
    ok = ok && (spacings.count > 0 || pool_add(&spacings, USUAL_SPACING, 1, error)) &&
         (wanders.count > 0 || pool_add(&wanders, 0.1, 1, error)) &&
         (changes.count > 0 || pool_add(&changes, 0.05, 1, error));
    Habits *habits = &place->habits;
    habits->speed = pool_quantiles(&speeds, SPEED_KNOTS);
    habits->spacing = pool_quantiles(&spacings, HABIT_KNOTS);
    habits->wander = pool_quantiles(&wanders, HABIT_KNOTS);
    habits->unsteadiness = pool_quantiles(&changes, HABIT_KNOTS);
    habits->restlessness = 1;
    habits->looseness = 0.05;
    pool_free(&speeds);
    pool_free(&spacings);
    pool_free(&wanders);
    pool_free(&changes);
    return ok;
}
