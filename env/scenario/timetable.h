// When a source's parties come: all at once, or at random moments at its rate, singly or in bursts.
#pragma once

#include "env/scenario/even_draws.h"
#include "env/scenario/scenario.h"

enum { MOST_BURSTS_AT_ONCE = 16 };

typedef struct {
    double at, end; // s: of its next party, and of the burst
    size_t left;    // parties, that one included
} Burst;

typedef struct {
    const Source *source;
    Random random;
    double at; // s, of the next party; infinite if there is none

    double people_per_event; // on average, in a burst or else a party
    double event_at;         // s, of the next such event
    Burst bursts[MOST_BURSTS_AT_ONCE];
    size_t burst_count;
    bool even;
    EvenGaps gaps;
    EvenSequence burst_sizes;
} Timetable;

// Finds the first party's time, at or after `from`.
Timetable timetable_begin(const Source *source, double from, bool even, Random random);
void timetable_advance(Timetable *timetable);

// The time after `from` by which the source's rate adds up to so many people; may be infinite.
double source_time_for(const Source *source, double from, double people);
