#include "evaluate/line_plot.h"

#include "core/memory.h"
#include "core/text.h"

#include <string.h>

// Longer lines show no markers, which would hide them.
enum { MOST_MARKED_POINTS = 40 };

static bool find_or_add(char **names, size_t *count, size_t limit, const char *name, size_t *index,
                        Error *error) {
    for (*index = 0; *index < *count; ++*index)
        if (strcmp(names[*index], name) == 0)
            return true;
    if (*count == limit)
        return FAIL(error, "more than %zu lines or panels cannot be told apart; select fewer",
                    limit);
    return text_copy(&names[(*count)++], name, error);
}

bool line_plot_add(LinePlot *plot, const char *panel, const char *line, Vec2 point, Error *error) {
    size_t panel_index = 0, line_index = 0;
    if (!find_or_add(plot->panel_names, &plot->panel_count, MAX_PLOT_PANELS, panel, &panel_index,
                     error) ||
        !find_or_add(plot->line_names, &plot->line_count, MAX_PLOT_LINES, line, &line_index, error))
        return false;
    PlotLine *points = &plot->lines[panel_index][line_index];
    if (!RESERVE(points->x, points->x_capacity, points->count + 1, error) ||
        !RESERVE(points->y, points->y_capacity, points->count + 1, error))
        return false;
    points->x[points->count] = point.x;
    points->y[points->count++] = point.y;
    return true;
}

static const char *unless_empty(const char *name) {
    return name[0] ? name : NULL;
}

static bool is_named(const LinePlot *plot, size_t line, const char *name) {
    return name && strcmp(name, plot->line_names[line]) == 0;
}

static bool check_named(const LinePlot *plot, const char *flag, const char *name, Error *error) {
    for (size_t line = 0; line < plot->line_count; line++)
        if (is_named(plot, line, name))
            return true;
    return !name ||
           FAIL(error, "%s: the query gives no line '%s'; name one of its LINE values", flag, name);
}

bool line_plot_save(const LinePlot *plot, const char *title, Axis x, Axis y, const char *path,
                    Error *error) {
    if (!check_named(plot, "--points", plot->scattered, error) ||
        !check_named(plot, "--black", plot->black, error))
        return false;
    Series series[MAX_PLOT_PANELS][MAX_PLOT_LINES];
    Chart charts[MAX_PLOT_PANELS];
    Panel panels[MAX_PLOT_PANELS];
    for (size_t i = 0; i < plot->panel_count; i++) {
        for (size_t k = 0, style = 0; k < plot->line_count; k++) {
            const PlotLine *line = &plot->lines[i][k];
            bool scattered = is_named(plot, k, plot->scattered);
            series[i][k] =
                (Series){.kind = scattered ? SERIES_POINTS : SERIES_LINE,
                         .name = unless_empty(plot->line_names[k]),
                         .faint = scattered,
                         .style = scattered || is_named(plot, k, plot->black) ? 0 : ++style,
                         .x = line->x,
                         .y = line->y,
                         .count = line->count,
                         .marked = line->count <= MOST_MARKED_POINTS};
        }
        charts[i] = (Chart){.x = x, .y = y, .series = series[i], .series_count = plot->line_count};
        panels[i] = (Panel){.title = unless_empty(plot->panel_names[i]), .chart = &charts[i]};
    }
    return figure_save(&(Figure){.title = title,
                                 .panels = panels,
                                 .panel_count = plot->panel_count,
                                 .shared_limits = plot->shared_limits},
                       path, error);
}

void line_plot_free(LinePlot *plot) {
    for (size_t i = 0; i < plot->panel_count; i++) {
        free(plot->panel_names[i]);
        for (size_t k = 0; k < plot->line_count; k++) {
            free(plot->lines[i][k].x);
            free(plot->lines[i][k].y);
        }
    }
    for (size_t k = 0; k < plot->line_count; k++)
        free(plot->line_names[k]);
    *plot = (LinePlot){0};
}
