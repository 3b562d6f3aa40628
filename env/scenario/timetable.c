#include "env/scenario/timetable.h"

// Uses up `people` along the steps of the rate, from `*at` to `end` at the latest. The first step
// holds before its time too.
static bool follow_steps(const Source *source, double end, double *at, double *people) {
    for (size_t i = 0; i < source->rate_count; i++) {
        double until = i + 1 < source->rate_count ? source->rates[i + 1].from : end;
        double rate = source->rates[i].rate;
        if (until <= *at)
            continue;
        if (rate > 0 && *at + *people / rate < until) {
            *at += *people / rate;
            return true;
        }
        *people -= rate > 0 ? rate * (until - *at) : 0;
        *at = until;
    }
    return false;
}

double source_time_for(const Source *source, double from, double people) {
    double period = source->repeat;
    if (period == 0)
        return follow_steps(source, INFINITY, &from, &people) ? from : INFINITY;
    // A warm-up leads to the first rate, not to whatever the last one of a period is.
    double before_start = -from * source->rates[0].rate;
    if (from < 0 && people < before_start)
        return from + people / source->rates[0].rate;
    people -= greater(before_start, 0);
    from = greater(from, 0);
    double per_period = 0;
    for (size_t i = 0; i < source->rate_count; i++) {
        double until = i + 1 < source->rate_count ? source->rates[i + 1].from : period;
        per_period += source->rates[i].rate * (until - source->rates[i].from);
    }
    double periods = floor(from / period), at = from - periods * period;
    periods += floor(people / per_period);
    people = fmod(people, per_period);
    while (!follow_steps(source, period, &at, &people)) {
        periods++;
        at = 0;
    }
    return greater(periods * period + at, from);
}

static void await_event(Timetable *timetable) {
    double gap = timetable->even ? even_gap(&timetable->gaps, &timetable->random)
                                 : -log(1 - random_uniform(&timetable->random));
    double people = gap * timetable->people_per_event;
    if (timetable->source->rate_count > 0)
        timetable->event_at = source_time_for(timetable->source, timetable->event_at, people);
}

// The earliest of `left` even draws from what remains of the burst.
static void await_party(Burst *burst, Random *random) {
    double share = 1 - pow(1 - random_uniform(random), 1 / (double)burst->left);
    burst->at += share * (burst->end - burst->at);
}

static void begin_burst(Timetable *timetable) {
    const Source *source = timetable->source;
    Random *random = &timetable->random;
    Burst burst = {.at = timetable->event_at};
    burst.end = burst.at + variate_draw(&source->burst_seconds, random);
    double share = timetable->even ? even_next(&timetable->burst_sizes) : random_uniform(random);
    burst.left = variate_count_at(&source->burst, share);
    await_party(&burst, random);
    // So many overlap that nobody could tell one from the next.
    if (timetable->burst_count == MOST_BURSTS_AT_ONCE)
        timetable->bursts[random_below(random, MOST_BURSTS_AT_ONCE)].left += burst.left;
    else
        timetable->bursts[timetable->burst_count++] = burst;
    await_event(timetable);
}

static Burst *earliest_burst(Timetable *timetable) {
    Burst *earliest = NULL;
    for (size_t i = 0; i < timetable->burst_count; i++)
        if (!earliest || timetable->bursts[i].at < earliest->at)
            earliest = &timetable->bursts[i];
    return earliest;
}

static double next_in_bursts(Timetable *timetable) {
    Burst *burst = earliest_burst(timetable);
    while (timetable->event_at < (burst ? burst->at : INFINITY)) {
        begin_burst(timetable);
        burst = earliest_burst(timetable);
    }
    if (!burst)
        return INFINITY;
    double at = burst->at;
    if (--burst->left > 0)
        await_party(burst, &timetable->random);
    else
        *burst = timetable->bursts[--timetable->burst_count];
    return at;
}

void timetable_advance(Timetable *timetable) {
    bool in_bursts = timetable->source->burst.most > 0;
    if (!in_bursts)
        await_event(timetable);
    timetable->at = in_bursts ? next_in_bursts(timetable) : timetable->event_at;
    if (timetable->at > timetable->source->until)
        timetable->at = INFINITY;
}

Timetable timetable_begin(const Source *source, double from, bool even, Random random) {
    Timetable timetable = {source, random, .event_at = from, .even = even,
                           .people_per_event = variate_mean_count(&source->group_size)};
    if (source->burst.most > 0) {
        timetable.people_per_event *= variate_mean_count(&source->burst);
        if (even)
            timetable.burst_sizes = even_sequence(EVEN_KINDS - 1, &timetable.random);
        await_event(&timetable);
    }
    timetable_advance(&timetable);
    return timetable;
}
