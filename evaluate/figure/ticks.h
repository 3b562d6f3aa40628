// The limits of an axis, and round numbers along it.
#pragma once

#include "evaluate/figure/lettering.h"

// Empty while min exceeds max.
typedef struct {
    double min, max;
} Range;

#define EMPTY_RANGE ((Range){INFINITY, -INFINITY})

// Ignores a value that is not finite.
Range range_including(Range range, double value);
// The axis's own limits, or else the data's with `margin` of their extent added. Never empty.
Range range_shown(const Axis *axis, Range data, double margin);

// The multiples of `step` in a range.
typedef struct {
    double first, step;
    size_t count;
} Ticks;

// 1, 2 or 5 times a power of ten, and at least `least_step`.
double round_step(double least_step);
Ticks ticks_in(Range range, double least_step);
double ticks_value(Ticks ticks, size_t index);
// With as many digits as tell it from its neighbours.
Label ticks_label(Ticks ticks, size_t index);
double ticks_widest_label(cairo_t *cairo, Ticks ticks);
