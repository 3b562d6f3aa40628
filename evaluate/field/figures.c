#include "evaluate/field/figures.h"

#include "core/memory.h"
#include "core/text.h"
#include "evaluate/field/quantities.h"
#include "evaluate/html.h"

enum { CURVE_POINTS = 100, STYLE_MEASURED = 1, STYLE_LINE = 2 };
static const double PAGE_WIDTH = 1040, LEAST_DENSITY_SHOWN = 2;
static const Axis TIME = {.label = "Time", .unit = "s"};
static const Axis DENSITY = {"Density", "1/m²", .from_zero = true};
static const Axis SPEED = {"Speed", "m/s", .from_zero = true};

// The rows as columns.
typedef struct {
    double *time, *density, *speed, *specific_flow, *crossed, *flow;
} Columns;

typedef struct {
    const FieldReport *report;
    Columns columns;
    char *method; // in words, after the dataset's label
    FILE *page;
    Error *error;
} Drawing;

static bool put(const Drawing *drawing, Figure figure, const char *name) {
    figure.subtitle = figure.subtitle ? figure.subtitle : drawing->method;
    figure.width = figure.panel_count > 1 ? PAGE_WIDTH : 0;
    fputs("<figure class=\"card\">", drawing->page);
    bool ok =
        html_write_figure(drawing->page, &figure, drawing->report->folder, name, drawing->error);
    fputs("</figure>\n", drawing->page);
    return ok;
}

static bool put_diagram(const Drawing *drawing) {
    const Columns *columns = &drawing->columns;
    size_t count = drawing->report->field->row_count;
    double densest = LEAST_DENSITY_SHOWN;
    for (size_t i = 0; i < count; i++)
        densest = greater(densest, 1.1 * columns->density[i]);
    double density[CURVE_POINTS], speed[CURVE_POINTS], flow[CURVE_POINTS];
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        density[i] = lesser(densest, WEIDMANN_JAM_DENSITY) * (double)i / (CURVE_POINTS - 1);
        speed[i] = weidmann_speed(density[i]);
        flow[i] = density[i] * speed[i];
    }
    Series frames = {"one frame", SERIES_POINTS, STYLE_MEASURED, columns->density, .count = count};
    Series curve = {"Weidmann (1993)", SERIES_LINE, 0, density, .count = CURVE_POINTS};
    Series speeds[] = {frames, curve}, flows[] = {frames, curve};
    speeds[0].y = columns->speed;
    speeds[1].y = speed;
    flows[0].y = columns->specific_flow;
    flows[1].y = flow;
    const Axis specific_flow = {"Specific flow", "1/(m s)", .from_zero = true};
    const Panel panels[] = {
        {.chart = &(Chart){DENSITY, SPEED, .series = speeds, .series_count = 2}},
        {.chart = &(Chart){DENSITY, specific_flow, .series = flows, .series_count = 2}},
    };
    return put(drawing, (Figure){"Fundamental diagram", .panels = panels, .panel_count = 2},
               "fundamental_diagram");
}

// Two columns against time, side by side.
static bool put_histories(const Drawing *drawing, Figure figure, const Axis axes[2],
                          double *const values[2], const char *name) {
    Series series[2];
    Chart charts[2];
    Panel panels[2];
    for (size_t i = 0; i < 2; i++) {
        series[i] = (Series){
            .x = drawing->columns.time, .y = values[i], .count = drawing->report->field->row_count};
        charts[i] = (Chart){TIME, axes[i], .series = &series[i], .series_count = 1};
        panels[i] = (Panel){.chart = &charts[i]};
    }
    figure.panels = panels;
    figure.panel_count = 2;
    return put(drawing, figure, name);
}

static bool put_area_history(const Drawing *drawing) {
    return put_histories(
        drawing, (Figure){.title = "Density and speed in the area"}, (Axis[]){DENSITY, SPEED},
        (double *[]){drawing->columns.density, drawing->columns.speed}, "density_speed");
}

static bool put_line_history(const Drawing *drawing) {
    const Axis axes[] = {{"People who have crossed, N", .from_zero = true},
                         {"Flow", "1/s", .from_zero = true}};
    return put_histories(
        drawing, (Figure){.title = "N-t and flow at the line", .subtitle = drawing->report->label},
        axes, (double *[]){drawing->columns.crossed, drawing->columns.flow}, "n_t");
}

// `values` are a map's; NULL draws the tracks instead.
static bool put_map(const Drawing *drawing, Figure figure, const double *values, const char *name) {
    const Field *field = drawing->report->field;
    const FieldMaps *maps = &field->maps;
    const MapShape shapes[] = {
        {"area", SHAPE_OUTLINE, 0, field->area.points, field->area.count},
        {"line", SHAPE_LINE, STYLE_LINE, field->line.points, field->line.count},
    };
    const MapTracks tracks = {"tracks", drawing->report->recording, .style = STYLE_MEASURED};
    const Map map = {
        .scene = &field->scene,
        .heat = {values, maps->columns, maps->rows, maps->origin, maps->cell},
        .tracks = &tracks,
        .tracks_count = values ? 0 : 1,
        .shapes = shapes,
        .shape_count = COUNT_OF(shapes),
    };
    figure.panels = &(Panel){.map = &map};
    figure.panel_count = 1;
    return put(drawing, figure, name);
}

static bool put_maps(const Drawing *drawing) {
    const FieldMaps *maps = &drawing->report->field->maps;
    char *subtitle = NULL;
    bool ok =
        text_format(&subtitle, drawing->error, "%s; %g m grid, %zu frames", drawing->method,
                    maps->cell, maps->frame_count) &&
        put_map(drawing, (Figure){"Mean density", subtitle, .colour = DENSITY}, maps->density,
                "density_map") &&
        put_map(drawing, (Figure){"Mean speed", subtitle, .colour = {SPEED.label, SPEED.unit}},
                maps->speed, "speed_map") &&
        put_map(drawing,
                (Figure){.title = "Where it was measured", .subtitle = drawing->report->label},
                NULL, "setup");
    free(subtitle);
    return ok;
}

// All columns share the allocation of the first.
static bool split_rows(const FieldReport *report, Columns *columns, Error *error) {
    size_t count = report->field->row_count;
    double *all = NULL;
    if (!ALLOCATE(all, count * (sizeof *columns / sizeof all), error))
        return false;
    *columns = (Columns){
        all, all + count, all + 2 * count, all + 3 * count, all + 4 * count, all + 5 * count};
    for (size_t i = 0; i < count; i++) {
        const FieldRow *row = &report->field->rows[i];
        columns->time[i] = (double)row->frame / report->setup->rate;
        columns->density[i] = row->density;
        columns->speed[i] = row->speed;
        columns->specific_flow[i] = row->density * row->speed;
        columns->crossed[i] = (double)row->crossed;
        columns->flow[i] = row->flow;
    }
    return true;
}

bool field_figures_write(const FieldReport *report, FILE *page, Error *error) {
    const FieldSetup *setup = report->setup;
    Drawing drawing = {.report = report, .page = page, .error = error};
    const char *method = setup->method == FIELD_VORONOI ? "Voronoi" : "classic";
    bool ok = setup->cutoff > 0
                  ? text_format(&drawing.method, error, "%s; %s method, cut-off %g m",
                                report->label, method, setup->cutoff)
                  : text_format(&drawing.method, error, "%s; %s method", report->label, method);
    ok = ok && split_rows(report, &drawing.columns, error) &&
         (!setup->area || (put_diagram(&drawing) && put_area_history(&drawing))) &&
         (!setup->line || put_line_history(&drawing)) && put_maps(&drawing);
    free(drawing.columns.time);
    free(drawing.method);
    return ok;
}
