#include "evaluate/distribution.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, VALUE_BITS = 32 };

// Floats that are not negative are in the same order as their bits.
static size_t digit_of(float value, int shift) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (bits >> shift) % DIGITS;
}

static void sort_by_digit(const Observation *from, Observation *to, size_t count, int shift) {
    size_t next[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        next[digit_of(from[i].value, shift) + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        next[digit] += next[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[next[digit_of(from[i].value, shift)]++] = from[i];
}

// A radix sort, so that time stays proportional to the size of the recording.
bool distribution_sort(Distribution *distribution, Error *error) {
    Observation *spare = NULL;
    if (!ALLOCATE(spare, distribution->count, error))
        return false;
    for (int shift = 0; shift < VALUE_BITS; shift += 2 * DIGIT_BITS) {
        sort_by_digit(distribution->items, spare, distribution->count, shift);
        sort_by_digit(spare, distribution->items, distribution->count, shift + DIGIT_BITS);
    }
    free(spare);
    return true;
}

double distribution_mean(const Distribution *distribution) {
    double total = 0;
    for (size_t i = 0; i < distribution->count; i++)
        total += distribution->items[i].value;
    return distribution->count ? total / (double)distribution->count : NAN;
}

double distribution_quantile(const Distribution *distribution, double share) {
    if (distribution->count == 0)
        return NAN;
    double place = share * (double)(distribution->count - 1);
    double below = distribution->items[(size_t)floor(place)].value;
    double above = distribution->items[(size_t)ceil(place)].value;
    return below + (above - below) * (place - floor(place));
}

double distribution_share_below(const Distribution *distribution, double limit) {
    size_t low = 0, high = distribution->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (distribution->items[middle].value < limit)
            low = middle + 1;
        else
            high = middle;
    }
    return distribution->count ? (double)low / (double)distribution->count : NAN;
}

double distribution_distance(const Distribution *a, const Distribution *b) {
    if (a->count == 0 || b->count == 0)
        return NAN;
    double area = 0, reached = 0;
    for (size_t i = 0, k = 0; i < a->count || k < b->count;) {
        double gap = fabs((double)i / (double)a->count - (double)k / (double)b->count);
        bool from_a = k == b->count || (i < a->count && a->items[i].value <= b->items[k].value);
        double value = from_a ? a->items[i++].value : b->items[k++].value;
        area += gap * (value - reached);
        reached = value;
    }
    return area;
}
