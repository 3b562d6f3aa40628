// What the colours, dashes and markers of a whole figure stand for.
#pragma once

#include "evaluate/figure/plot.h"

// Draws rows of entries from `corner` down, each name once. Returns their height.
double legend_draw(cairo_t *cairo, const Figure *figure, Vec2 corner, double width);

double colour_bar_width(cairo_t *cairo, Range values);
void colour_bar_draw(cairo_t *cairo, const Axis *axis, Range values, Vec2 corner, double height);
