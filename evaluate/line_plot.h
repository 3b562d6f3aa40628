// A line chart put together point by point, as from the rows of a query.
#pragma once

#include "evaluate/figure/figure.h"

enum { MAX_PLOT_PANELS = 16, MAX_PLOT_LINES = 16 };

typedef struct {
    double *x, *y;
    size_t count, x_capacity, y_capacity;
} PlotLine;

// Zero is empty. A line of one name has the same style in every panel.
typedef struct {
    char *panel_names[MAX_PLOT_PANELS], *line_names[MAX_PLOT_LINES];
    size_t panel_count, line_count;
    const char *scattered, *black; // borrowed names of lines to draw as faint points or in black
    PlotLine lines[MAX_PLOT_PANELS][MAX_PLOT_LINES];
    bool shared_limits;
} LinePlot;

// Points are joined in the order in which they come. An empty name is not shown.
bool line_plot_add(LinePlot *plot, const char *panel, const char *line, Vec2 point, Error *error);
bool line_plot_save(const LinePlot *plot, const char *title, Axis x, Axis y, const char *path,
                    Error *error);
void line_plot_free(LinePlot *plot);
