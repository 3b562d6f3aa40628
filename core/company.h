// How a stop draws parties more, or less, than those who walk alone.
#pragma once

#include "core/vec2.h"

#include <stddef.h>

// A larger party behaves as one with so many.
static inline double company_companions(size_t size) {
    return lesser((double)size - 1, 3);
}

// On the chance that a party stops, given the factor for each companion.
static inline double company_factor(double each, size_t size) {
    return pow(each, company_companions(size));
}
