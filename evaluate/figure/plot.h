// The rectangle in which a panel's data is drawn, and the axes around it.
#pragma once

#include "evaluate/figure/ticks.h"

typedef struct {
    Range x, y;
} Limits;

typedef struct {
    cairo_t *cairo;
    Box area; // pixels
    Limits limits;
    Range colours; // the values at the ends of the figure's colour scale
} Plot;

// From data to pixels. What is not finite stays so.
Vec2 plot_point(const Plot *plot, Vec2 data);
bool plot_shows(const Plot *plot, Vec2 pixel);

// Round values for an upright axis of that length in pixels.
Ticks plot_upright_ticks(Range range, double length);

// The pixels that the axes need beside and below the area. Maps have a NULL chart.
double plot_left_margin(const Plot *plot, const Chart *chart);
double plot_bottom_margin(const Plot *plot, const Chart *chart);

void plot_draw_grid(const Plot *plot, const Chart *chart);
// `left_margin` is common to all panels, so that their labels line up.
void plot_draw_axes(const Plot *plot, const Chart *chart, double left_margin);
