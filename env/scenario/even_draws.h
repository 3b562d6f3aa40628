// Draws that keep the stated shares over short runs too. A crowd of a hundred then has its share of
// slow walkers, long waits and rare ways, while each single draw is still anyone's guess.
#pragma once

#include "core/random.h"

#include <stdbool.h>

// Numbers in [0, 1) that leave no wide gap, however few are taken: each lies an irrational step
// on from the last. Sequences of different kinds are independent of each other.
typedef struct {
    double at, step;
} EvenSequence;

enum { EVEN_KINDS = 8 };

EvenSequence even_sequence(size_t kind, Random *random);
double even_next(EvenSequence *sequence);

// Gaps with a mean of 1 between moments that are as random as a Poisson process's at close range,
// but of which every stretch of a few holds exactly its number. Zero is ready for use.
typedef struct {
    double left;    // of the present stretch
    size_t moments; // still to come in it
} EvenGaps;

double even_gap(EvenGaps *gaps, Random *random);

// Chooses among options by their weights, favouring those that have had less than their share.
// `owed` [count] starts at zero. `amount` is how much this choice counts, such as a party's size.
size_t even_choice(const double *weights, double *owed, size_t count, double amount,
                   Random *random);

// True with the given chance, and as often in all as the chances add up to. `*credit` starts at a
// uniform draw.
bool even_chance(double *credit, double chance);
