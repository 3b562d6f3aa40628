#include "core/random.h"

#include <math.h>

static const uint64_t GOLDEN_STEP = 0x9e3779b97f4a7c15;

static uint64_t scramble(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

Random random_branch(Random parent, uint64_t index) {
    return (Random){scramble(scramble(parent.state) + GOLDEN_STEP * (index + 1))};
}

Random random_stream(uint64_t seed, const char *purpose, uint64_t index) {
    Random stream = {seed};
    for (const char *letter = purpose; *letter; letter++)
        stream = random_branch(stream, (unsigned char)*letter);
    return random_branch(stream, index);
}

uint64_t random_bits(Random *random) {
    random->state += GOLDEN_STEP;
    return scramble(random->state);
}

double random_uniform(Random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

double random_between(Random *random, double low, double high) {
    return low + (high - low) * random_uniform(random);
}

double random_normal(Random *random) {
    double radius = sqrt(-2 * log(1 - random_uniform(random)));
    return radius * cos(2 * M_PI * random_uniform(random));
}

size_t random_below(Random *random, size_t limit) {
    return (size_t)(random_uniform(random) * (double)limit);
}

void random_shuffle(Random *random, uint32_t *items, size_t count) {
    for (size_t left = count; left > 1; left--) {
        size_t drawn = random_below(random, left);
        uint32_t last = items[left - 1];
        items[left - 1] = items[drawn];
        items[drawn] = last;
    }
}
