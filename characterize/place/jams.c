#include "characterize/place/jams.h"

#include "core/memory.h"

enum { PROBES = 16 }; // moments of each visit at which the people about it are counted

static const double REACH = 1; // m
// With up to so many others within reach there is room, and with so many there is a jam.
static const double ROOMY = 3, JAMMED = 6;

typedef struct {
    double others[PROBES];
} Press;

static void count_other(const Visit *own, const Visit *other, Press *press) {
    for (size_t probe = 0; probe < PROBES; probe++) {
        size_t point = (2 * probe + 1) * own->count / PROBES / 2;
        int64_t theirs = own->first_step + (int64_t)point - other->first_step;
        if (theirs < 0 || theirs >= (int64_t)other->count)
            continue;
        Vec2 apart = vec2_sub(own->points[point], other->points[theirs]);
        press->others[probe] += vec2_dot(apart, apart) < REACH * REACH;
    }
}

static void discount(Visit *visit, const Press *press) {
    size_t kept = 0;
    for (const Halt *halt = visit->halts; halt < visit->halts + visit->halt_count; halt++)
        if (press->others[halt->point * PROBES / visit->count] < JAMMED)
            visit->halts[kept++] = *halt;
        else
            visit->walking_seconds += halt->seconds;
    visit->halt_count = kept;
    double others = 0;
    for (size_t probe = 0; probe < PROBES; probe++)
        others += press->others[probe] / PROBES;
    visit->jammed = clamp((others - ROOMY) / (JAMMED - ROOMY), 0, 1);
}

bool jams_find(Visits *visits, Error *error) {
    Visit *items = visits->items;
    Press *presses = NULL;
    if (!ALLOCATE(presses, visits->count, error))
        return false;
    for (size_t a = 0; a < visits->count; a++) {
        for (size_t b = a + 1; b < visits->count && items[b].first.t < items[a].last.t; b++) {
            count_other(&items[a], &items[b], &presses[a]);
            count_other(&items[b], &items[a], &presses[b]);
        }
        if (!items[a].only_stands)
            discount(&items[a], &presses[a]);
    }
    free(presses);
    return true;
}
