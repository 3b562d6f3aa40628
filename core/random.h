// Random streams (SplitMix64). Every stream derives from the run's one seed, by purpose and index,
// so what a stream yields does not depend on threads or on the order in which streams are used.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

Random random_stream(uint64_t seed, const char *purpose, uint64_t index);
// An independent stream for the index-th part of a stream's work. The parent does not advance.
Random random_branch(Random parent, uint64_t index);

uint64_t random_bits(Random *random);
double random_uniform(Random *random); // in [0, 1)
static inline bool random_chance(Random *random, double share) {
    return random_uniform(random) < share;
}
double random_between(Random *random, double low, double high);
double random_normal(Random *random);
size_t random_below(Random *random, size_t limit);
void random_shuffle(Random *random, uint32_t *items, size_t count);
