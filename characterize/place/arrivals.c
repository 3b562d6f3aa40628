// A door's rate is a step function of time, found by optimal partitioning (Scargle et al. 2013,
// Bayesian blocks). The whole place's steps come first, and a quiet door follows them; a busy one
// adds steps of its own, such as a train's.
#include "characterize/place/arrivals.h"

#include "core/memory.h"

enum { MOST_BINS = 600, MOST_SHARED_STEPS = MOST_FITTED_STEPS / 2 };

static const double SHORTEST_BIN = 4; // s
static const double STEP_PRICE = 2;   // nats of likelihood that a further step must earn

// The recording's time in equal bins, but that a stretch in which nobody comes is a single one. So
// a night between two recorded days costs no detail.
typedef struct {
    double edges[MOST_BINS + 1]; // s after its start
    size_t count;
} Timeline;

// A number for each bin of the timeline.
typedef struct {
    double values[MOST_BINS];
    size_t count;
} Bins;

// False if that takes too many bins.
static bool lay_bins(const Visits *visits, double width, Timeline *timeline) {
    double seconds = visits->end - visits->start, *edges = timeline->edges;
    size_t count = 0;
    edges[0] = 0;
    for (size_t i = 0; i < visits->count; i++) {
        double bin = floor((visits->items[i].first.t - visits->start) / width);
        for (int side = 0; side < 2; side++) {
            double edge = (bin + side) * width;
            if (edge <= edges[count] || edge > seconds - width / 2)
                continue;
            if (count + 1 == MOST_BINS)
                return false;
            edges[++count] = edge;
        }
    }
    edges[++count] = seconds;
    timeline->count = count;
    return true;
}

// As a multiple of the mean.
static double width_of(const Timeline *timeline, size_t bin) {
    return (timeline->edges[bin + 1] - timeline->edges[bin]) * (double)timeline->count /
           timeline->edges[timeline->count];
}

static double block_likelihood(double seen, double expected) {
    return seen > 0 ? seen * log(seen / expected) : 0;
}

// Fills `starts` with the first bin of the block that ends at each bin; returns how many blocks.
static size_t partition(const Bins *seen, const Bins *expected, double price, size_t *starts) {
    double best[MOST_BINS + 1] = {0};
    for (size_t last = 0; last < seen->count; last++) {
        double in_block = 0, exposure = 0;
        best[last + 1] = -INFINITY;
        for (size_t first = last + 1; first-- > 0;) {
            in_block += seen->values[first];
            exposure += expected->values[first];
            double score = best[first] + block_likelihood(in_block, exposure) - price;
            starts[last] = score > best[last + 1] ? first : starts[last];
            best[last + 1] = greater(score, best[last + 1]);
        }
    }
    size_t blocks = 0;
    for (size_t end = seen->count; end > 0; end = starts[end - 1])
        blocks++;
    return blocks;
}

// Multiplies `profile`, the shares of the arrivals with a mean of 1, by at most `most` steps that
// suit `parties`.
static void follow(const Bins *parties, const Bins *people, size_t most, Bins *profile) {
    size_t starts[MOST_BINS] = {0};
    double price = STEP_PRICE, all = 0, sum = 0;
    while (partition(parties, profile, price, starts) > most)
        price *= 1.3;
    for (size_t i = 0; i < people->count; i++)
        all += people->values[i];
    for (size_t end = parties->count; end > 0; end = starts[end - 1]) {
        // One person more in each block, so that a lull is never a closed door.
        double seen = 1, expected = (double)people->count / greater(all, 1);
        for (size_t i = starts[end - 1]; i < end; i++) {
            seen += people->values[i];
            expected += profile->values[i];
        }
        for (size_t i = starts[end - 1]; i < end; i++)
            sum += profile->values[i] *= seen / expected;
    }
    for (size_t i = 0; i < profile->count; i++)
        profile->values[i] *= (double)profile->count / sum;
}

// Counts those seen entering by a door, or by any if that is NOWHERE.
static void count_entries(const Visits *visits, const Timeline *timeline, size_t door,
                          Bins *parties, Bins *people) {
    *parties = *people = (Bins){.count = timeline->count};
    for (size_t i = 0, bin = 0; i < visits->count; i++) {
        const Visit *visit = &visits->items[i];
        if (visit->from == NOWHERE || (door != NOWHERE && visit->from != door))
            continue;
        while (bin + 1 < timeline->count &&
               timeline->edges[bin + 1] <= visit->first.t - visits->start)
            bin++;
        parties->values[bin] += 1 / (double)visit->party_size;
        people->values[bin]++;
    }
}

static void set_steps(const Bins *profile, const Timeline *timeline, Arrivals *arrivals) {
    double latest = -1;
    for (size_t i = 0; i < profile->count && arrivals->step_count < MOST_FITTED_STEPS; i++) {
        double factor = profile->values[i] / width_of(timeline, i);
        if (fabs(factor - latest) > 1e-9 * factor) {
            arrivals->steps[arrivals->step_count].from = timeline->edges[i];
            arrivals->steps[arrivals->step_count++].factor = latest = factor;
        }
    }
}

static void count_people(const Visits *visits, Place *place) {
    for (size_t i = 0; i < visits->count; i++) {
        const Visit *visit = &visits->items[i];
        Arrivals *arrivals = visit->only_stands
                                 ? &place->stops[visit->halts[0].stop].standers
                                 : &place->doors[place->ways[visit->way].from].arrivals;
        arrivals->rate += visit->share / place->seconds;
        // Of those who only stand, it is the long stays that are seen.
        double weight = visit->only_stands ? visit_seconds(visit) : visit->share;
        arrivals->parties[visit->party_size - 1] += weight / (double)visit->party_size;
    }
}

bool arrivals_find(const Visits *visits, Place *place, Error *error) {
    struct {
        Timeline timeline;
        Bins parties, people, shared, own;
    } *bins = NULL;
    if (!ALLOCATE(bins, 1, error))
        return false;
    count_people(visits, place);
    for (double width = SHORTEST_BIN; !lay_bins(visits, width, &bins->timeline);)
        width *= 1.2;
    count_entries(visits, &bins->timeline, NOWHERE, &bins->parties, &bins->people);
    bins->shared.count = bins->people.count;
    for (size_t i = 0; i < bins->shared.count; i++)
        bins->shared.values[i] = width_of(&bins->timeline, i);
    follow(&bins->parties, &bins->people, MOST_SHARED_STEPS, &bins->shared);
    for (size_t door = 0; door < place->door_count; door++) {
        bins->own = bins->shared;
        count_entries(visits, &bins->timeline, door, &bins->parties, &bins->people);
        follow(&bins->parties, &bins->people, MOST_FITTED_STEPS - MOST_SHARED_STEPS, &bins->own);
        set_steps(&bins->own, &bins->timeline, &place->doors[door].arrivals);
    }
    free(bins);
    return true;
}
