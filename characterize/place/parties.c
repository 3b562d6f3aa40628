#include "characterize/place/parties.h"

#include "characterize/place/place.h"
#include "core/memory.h"

static const double SHARED_TIME = 0.6; // of the longer visit
// Companions keep within so many bands of each other, as a root mean square over the shared time.
static const double BAND = 0.1; // m
enum { BANDS = 17, MOST_SAMPLED = 2000 };
// Whoever walks this many metres behind someone is beside their companions by chance alone.
static const double CHANCE_LAG = 2.5, LONGEST_LAG = 4; // m and s
// Those who keep this close, in metres, walk as one whoever they are.
static const double LEAST_REACH = 0.8;
// Any two of a party keep within so many reaches. It keeps a dense stream from being one party.
static const double PARTY_REACHES = 1.85;

// In metres. Tracks that keep closer are of one person who was marked twice, or of a carried child.
static const double LEAST_SPACING = 0.35;
// Two who are jammed more than this could not part if they wished.
static const double MOSTLY = 0.75;

typedef struct {
    size_t a, b;
    double apart; // m
} Pair;

typedef struct {
    Pair *items;
    size_t count, capacity;
} Pairs;

// With `a` so many steps later. Infinite if that is over `limit`, or if they share too little of
// their time.
static double distance_kept(const Visit *a, int64_t delay, const Visit *b, double limit) {
    int64_t lead = b->first_step - a->first_step - delay;
    size_t from_a = (size_t)(lead > 0 ? lead : 0), from_b = (size_t)(lead < 0 ? -lead : 0);
    double shared = lesser((double)a->count - (double)from_a, (double)b->count - (double)from_b);
    if (shared < SHARED_TIME * greater((double)a->count, (double)b->count))
        return INFINITY;
    double squares = 0;
    for (size_t i = 0; i < (size_t)shared; i++) {
        Vec2 apart = vec2_sub(a->points[from_a + i], b->points[from_b + i]);
        squares += vec2_dot(apart, apart);
        if (squares > limit * limit * shared)
            return INFINITY;
    }
    return sqrt(squares / shared);
}

static void count_beside(const Visits *visits, const Visit *own, int64_t delay,
                         double bands[BANDS]) {
    double start = own->first.t + (double)delay * VISIT_STEP, seconds = visit_seconds(own);
    for (size_t i = visits_first_after(visits, start - seconds);
         i < visits->count && visits->items[i].first.t < start + seconds; i++) {
        double band = distance_kept(own, delay, &visits->items[i], BANDS * BAND) / BAND;
        if (band < BANDS && &visits->items[i] != own)
            bands[(size_t)band]++;
    }
}

double parties_reach(const Visits *visits) {
    double seen[BANDS] = {0}, twice_chance[BANDS] = {0};
    for (size_t i = 0; i < visits->count; i += visits->count / MOST_SAMPLED + 1) {
        const Visit *own = &visits->items[i];
        if (own->only_stands)
            continue;
        int64_t lag = (int64_t)ceil(lesser(
            CHANCE_LAG / greater(own->walked, 1) * (double)own->count, LONGEST_LAG / VISIT_STEP));
        count_beside(visits, own, 0, seen);
        count_beside(visits, own, lag, twice_chance);
        count_beside(visits, own, -lag, twice_chance);
    }
    // A band is worth taking in if more of its pairs are companions than are not.
    double reach = LEAST_REACH, gain = 0, best = 0;
    for (size_t band = (size_t)round(LEAST_REACH / BAND); band < BANDS; band++) {
        gain += seen[band] - twice_chance[band];
        reach = gain >= best ? (double)(band + 1) * BAND : reach;
        best = greater(gain, best);
    }
    return reach;
}

static bool find_pairs(const Visits *visits, double reach, Pairs *pairs, Error *error) {
    for (size_t a = 0; a < visits->count; a++) {
        const Visit *own = &visits->items[a];
        double latest = own->last.t - SHARED_TIME * visit_seconds(own) + VISIT_STEP;
        for (size_t b = a + 1; b < visits->count && visits->items[b].first.t <= latest; b++) {
            double apart = distance_kept(own, 0, &visits->items[b], reach);
            if (isinf(apart) || own->only_stands != visits->items[b].only_stands ||
                (own->jammed + visits->items[b].jammed) / 2 > MOSTLY)
                continue;
            if (!RESERVE(pairs->items, pairs->capacity, pairs->count + 1, error))
                return false;
            pairs->items[pairs->count++] = (Pair){a, b, apart};
        }
    }
    return true;
}

static int compare_pairs(const void *left, const void *right) {
    const Pair *p = left, *q = right;
    if (p->apart != q->apart)
        return p->apart < q->apart ? -1 : 1;
    return p->a != q->a ? (p->a > q->a) - (p->a < q->a) : (p->b > q->b) - (p->b < q->b);
}

// `next` links each party's members in a ring.
static bool may_join(const Visit *visits, const size_t *next, Pair pair, double reach) {
    if (visits[pair.a].party_size + visits[pair.b].party_size > LARGEST_PARTY)
        return false;
    for (size_t i = 0, a = pair.a; i < visits[pair.a].party_size; i++, a = next[a])
        for (size_t k = 0, b = pair.b; k < visits[pair.b].party_size; k++, b = next[b])
            if (isinf(distance_kept(&visits[a], 0, &visits[b], PARTY_REACHES * reach)))
                return false;
    return true;
}

static void join(Visit *visits, size_t *next, Pair pair) {
    size_t size = visits[pair.a].party_size + visits[pair.b].party_size;
    size_t one = visits[pair.a].leader, other = visits[pair.b].leader;
    size_t leader = visits[other].count > visits[one].count ? other : one;
    size_t after = next[pair.a];
    next[pair.a] = next[pair.b];
    next[pair.b] = after;
    for (size_t i = 0, member = pair.a; i < size; i++, member = next[member]) {
        visits[member].leader = leader;
        visits[member].party_size = size;
    }
}

// The mean change of their distance over a few seconds; NaN if they share too few.
static double drift_of(const Visit *earlier, const Visit *later) {
    enum { LAG = 12 };
    size_t lead = (size_t)(later->first_step - earlier->first_step);
    double sum = 0, count = 0;
    for (size_t i = LAG; i < later->count && lead + i < earlier->count; i++, count++)
        sum += fabs(vec2_distance(earlier->points[lead + i], later->points[i]) -
                    vec2_distance(earlier->points[lead + i - LAG], later->points[i - LAG]));
    return count > 0 ? sum / count : NAN;
}

bool parties_find(Visits *visits, double reach, Error *error) {
    Visit *items = visits->items;
    Pairs pairs = {0};
    size_t *next = NULL;
    bool ok = ALLOCATE(next, visits->count, error) && find_pairs(visits, reach, &pairs, error);
    for (size_t i = 0; ok && i < visits->count; i++) {
        next[i] = items[i].leader = i;
        items[i].party_size = 1;
        items[i].spacing = items[i].drift = NAN;
    }
    if (ok && pairs.count > 0)
        qsort(pairs.items, pairs.count, sizeof *pairs.items, compare_pairs);
    for (size_t i = 0; ok && i < pairs.count; i++) {
        Pair pair = pairs.items[i];
        if (items[pair.a].leader == items[pair.b].leader || !may_join(items, next, pair, reach))
            continue;
        join(items, next, pair);
        Visit *both[] = {&items[pair.a], &items[pair.b]};
        for (size_t k = 0; k < COUNT_OF(both); k++)
            if (isnan(both[k]->spacing)) {
                both[k]->spacing = greater(pair.apart, LEAST_SPACING);
                both[k]->drift = drift_of(both[0], both[1]);
            }
    }
    free(pairs.items);
    free(next);
    return ok;
}
