#include "characterize/place/parties.h"

#include "characterize/place/place.h"
#include "core/memory.h"

static const double SHARED_TIME = 0.6;     // of the longer visit
static const double COMPANION_REACH = 1.3; // m, as a root mean square over the shared time
// In metres, likewise, between any two of a party. It keeps a dense stream from being one party.
static const double PARTY_REACH = 2.4;

typedef struct {
    size_t a, b;
    double apart; // m
} Pair;

typedef struct {
    Pair *items;
    size_t count, capacity;
} Pairs;

// Infinite if that is over `limit`, or if they share too little of their time.
static double distance_kept(const Visit *a, const Visit *b, double limit) {
    int64_t lead = b->first_step - a->first_step;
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

static bool find_pairs(const Visits *visits, Pairs *pairs, Error *error) {
    for (size_t a = 0; a < visits->count; a++) {
        const Visit *own = &visits->items[a];
        double latest = own->last.t - SHARED_TIME * visit_seconds(own) + VISIT_STEP;
        for (size_t b = a + 1; b < visits->count && visits->items[b].first.t <= latest; b++) {
            double apart = distance_kept(own, &visits->items[b], COMPANION_REACH);
            if (isinf(apart) || own->only_stands != visits->items[b].only_stands)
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
static bool may_join(const Visit *visits, const size_t *next, Pair pair) {
    if (visits[pair.a].party_size + visits[pair.b].party_size > LARGEST_PARTY)
        return false;
    for (size_t i = 0, a = pair.a; i < visits[pair.a].party_size; i++, a = next[a])
        for (size_t k = 0, b = pair.b; k < visits[pair.b].party_size; k++, b = next[b])
            if (isinf(distance_kept(&visits[a], &visits[b], PARTY_REACH)))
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

bool parties_find(Visits *visits, Error *error) {
    Visit *items = visits->items;
    Pairs pairs = {0};
    size_t *next = NULL;
    bool ok = ALLOCATE(next, visits->count, error) && find_pairs(visits, &pairs, error);
    for (size_t i = 0; ok && i < visits->count; i++) {
        next[i] = items[i].leader = i;
        items[i].party_size = 1;
        items[i].spacing = NAN;
    }
    if (ok && pairs.count > 0)
        qsort(pairs.items, pairs.count, sizeof *pairs.items, compare_pairs);
    for (size_t i = 0; ok && i < pairs.count; i++) {
        Pair pair = pairs.items[i];
        if (items[pair.a].leader == items[pair.b].leader || !may_join(items, next, pair))
            continue;
        join(items, next, pair);
        items[pair.a].spacing = fmin(items[pair.a].spacing, pair.apart);
        items[pair.b].spacing = fmin(items[pair.b].spacing, pair.apart);
    }
    free(pairs.items);
    free(next);
    return ok;
}
