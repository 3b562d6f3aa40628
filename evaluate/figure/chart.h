// Series drawn against two axes.
#pragma once

#include "evaluate/figure/plot.h"

// The index-th position along the x axis; for steps, a bin's edge.
static inline double series_x(const Series *series, size_t index) {
    return series->x ? series->x[index] : (double)index;
}

// Grows `data` to hold everything in the chart.
Limits chart_extent(const Chart *chart, Limits data);
Limits chart_limits(const Chart *chart, Limits data);
void chart_draw(const Plot *plot, const Chart *chart);
// A sample of the series for the legend.
void series_draw_key(cairo_t *cairo, const Series *series, Box box);
