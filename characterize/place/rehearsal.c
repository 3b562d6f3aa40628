// Indirect inference (Gourieroux, Monfort and Renault 1993) by stochastic approximation: each
// round moves every setting by the ratio of one real statistic to the same of the rehearsal.
#include "characterize/place/rehearsal.h"

#include "characterize/place/place_text.h"
#include "characterize/place/signature.h"
#include "core/random.h"

#include <stdlib.h>

// In person-seconds simulated: a round takes as many as the recording has, within these.
static const double LEAST_EFFORT = 24000, MOST_EFFORT = 50000;
static const double MOST_RUNS = 12; // in a round
// No setting moves by more than this factor in a round, so one odd rehearsal does little harm.
static const double LARGEST_STEP = 1.6;
// The waits of so few halts are left to chance as much as to the crowd, and get half a correction.
static const double FEW_HALTS = 10;

// How a round is run, and the limits that keep settings near what was first measured.
typedef struct {
    size_t runs;
    double seconds; // of each
    Habits first;
    double rates, waits; // the factors applied so far
} Plan;

static double step_for(double real, double rehearsed, double gain) {
    const double tiny = 1e-3;
    return pow(clamp((real + tiny) / (rehearsed + tiny), 1 / LARGEST_STEP, LARGEST_STEP), gain);
}

// The log ratios of real to rehearsed knots, as a line over their ranks from -1 to 1. A step for
// each knot by itself would follow the chance in a rehearsal. The two extremes count little.
static Vec2 trend_of(const Quantiles *real, const Quantiles *rehearsed) {
    double sum = 0, weights = 0, products = 0, squares = 0, last = (double)real->count - 1;
    for (size_t i = 0; i < real->count; i++) {
        double rank = 2 * (double)i / last - 1, weight = fabs(rank) == 1 ? 0.3 : 1;
        double ratio = log(step_for(real->knots[i], rehearsed->knots[i], 1));
        sum += weight * ratio;
        weights += weight;
        products += weight * rank * ratio;
        squares += weight * rank * rank;
    }
    return (Vec2){sum / weights, products / squares};
}

// Shifts and tilts the table, within factors of where it began.
static void correct_table(Quantiles *table, const Quantiles *first, const Quantiles *real,
                          const Quantiles *rehearsed, double gain, Vec2 limits) {
    if (real->count == 0 || rehearsed->count != real->count)
        return;
    Vec2 trend = trend_of(real, rehearsed);
    for (size_t i = 0; i < table->count; i++) {
        double rank = 2 * (double)i / (double)(table->count - 1) - 1;
        double knot = table->knots[i] * exp(gain * (trend.x + trend.y * rank));
        knot = clamp(knot, limits.x * first->knots[i], limits.y * first->knots[i]);
        table->knots[i] = i > 0 ? greater(knot, table->knots[i - 1]) : knot;
    }
}

// Returns the part of `step` that keeps *applied within its limits.
static double limited(double *applied, double step, double least, double most) {
    step = clamp(*applied * step, least, most) / *applied;
    *applied *= step;
    return step;
}

static void correct(const Signature *real, const Signature *seen, double gain, Plan *plan,
                    Place *place) {
    Habits *habits = &place->habits;
    const Habits *first = &plan->first;
    correct_table(&habits->speed, &first->speed, &real->speed, &seen->speed, gain,
                  (Vec2){0.5, 1.6});
    correct_table(&habits->spacing, &first->spacing, &real->spacing, &seen->spacing, gain,
                  (Vec2){0.6, 1.6});
    correct_table(&habits->unsteadiness, &first->unsteadiness, &real->unsteadiness,
                  &seen->unsteadiness, 1.5 * gain, (Vec2){0, 3});
    // The sway of a head lengthens a track too, so its distance from the line has the greater say.
    correct_table(&habits->wander, &first->wander, &real->detour, &seen->detour, 0.3 * gain,
                  (Vec2){0, 4});
    correct_table(&habits->wander, &first->wander, &real->deviation, &seen->deviation, 1.5 * gain,
                  (Vec2){0, 4});
    habits->restlessness =
        clamp(habits->restlessness * step_for(real->swerving, seen->swerving, 1.5 * gain), 0.1, 2);
    habits->looseness = clamp(habits->looseness + 2 * gain * (real->drift - seen->drift), 0, 0.5);
    // Bursts answer for who comes in together, and for how lonely the place is between them.
    double scatter = (real->followers - seen->followers) / (1 + real->followers) +
                     2 * log(step_for(seen->solitude, real->solitude, 1));
    habits->burst = clamp(habits->burst + 3 * gain * scatter, 0, 1.8);

    double rates =
        limited(&plan->rates,
                step_for(sqrt(real->flow * real->walking), sqrt(seen->flow * seen->walking), gain),
                0.8, 1.2);
    double waits = limited(&plan->waits,
                           step_for(real->halted * rates, seen->halted * rates * rates,
                                    gain * real->halts / (real->halts + FEW_HALTS)),
                           0.2, 2);
    double company = step_for(real->party, seen->party, gain);
    for (size_t i = 0; i < place->door_count; i++) {
        Arrivals *arrivals = &place->doors[i].arrivals;
        arrivals->rate *= rates;
        for (size_t size = 1; size < LARGEST_PARTY; size++)
            arrivals->parties[size] *= pow(company, (double)size);
    }
    for (size_t i = 0; i < place->stop_count; i++)
        quantiles_scale(&place->stops[i].wait, waits);
}

// Moves a run's tracks to the end of `all`, and later in time so that runs never overlap.
static bool append_run(Recording *run, double later, Recording *all, Error *error) {
    for (size_t i = 0; i < run->count; i++) {
        if (!recording_add_track(all, "", error))
            return false;
        Track *track = &all->tracks[all->count - 1], empty = *track;
        *track = run->tracks[i];
        run->tracks[i] = empty;
        for (size_t k = 0; k < track->count; k++)
            track->samples[k].t += later;
    }
    return true;
}

static bool rehearse(const Place *place, const Plan *plan, Troupe *troupe, Random *random,
                     Signature *signature, Error *error) {
    const double pause = 10; // s
    char *text = NULL;
    Recording all = {0};
    bool ok = place_text(place, (PlaceHeading){.seconds = plan->seconds}, &text, error);
    for (size_t i = 0; ok && i < plan->runs; i++) {
        Recording run = {0};
        ok = troupe->perform(troupe, text, random_bits(random), &run, error) &&
             append_run(&run, (double)i * (ceil(plan->seconds) + pause), &all, error);
        recording_free(&run);
    }
    ok = ok && signature_take(&all, (double)plan->runs * ceil(plan->seconds),
                              place->companion_reach, signature, error);
    recording_free(&all);
    free(text);
    return ok;
}

// Short recordings are run several times over, and long ones with their time compressed.
static Plan plan_for(const Recording *recording, const Place *place) {
    double watched = 0;
    for (size_t i = 0; i < recording->count; i++) {
        const Track *track = &recording->tracks[i];
        watched += track->count ? track->samples[track->count - 1].t - track->samples[0].t : 0;
    }
    double in_view = watched / place->seconds, effort = clamp(watched, LEAST_EFFORT, MOST_EFFORT);
    double runs = round(effort / (watched + in_view * place->warm_up));
    return (Plan){(size_t)clamp(runs, 1, MOST_RUNS),
                  lesser(place->seconds, greater(effort / in_view, place->warm_up)), place->habits,
                  1, 1};
}

bool place_rehearse(const Recording *recording, Troupe *troupe, size_t rounds, uint64_t seed,
                    Place *place, Error *error) {
    Signature real, seen;
    if (!signature_take(recording, place->seconds, place->companion_reach, &real, error))
        return false;
    Plan plan = plan_for(recording, place);
    Random random = random_stream(seed, "rehearsal", 0);
    for (size_t round = 0; round < rounds; round++) {
        if (!rehearse(place, &plan, troupe, &random, &seen, error))
            return false;
        // Later rounds move less, and so average out the chance in each.
        correct(&real, &seen, 2 / ((double)round + 2), &plan, place);
    }
    return true;
}
