#include "evaluate/figure/data.h"

#include "core/csv_field.h"
#include "evaluate/figure/chart.h"

// A track's samples closer than this to the last one written are left out; `export` has them all.
static const double TRACK_SPACING = 0.25; // m

// The columns, in order. `item` is a category or a person.
typedef struct {
    const char *panel, *series, *item;
    double x, x_end, y, low, high, value;
    const char *x_axis, *y_axis, *value_axis;
} Row;

static void write_row(FILE *stream, const Row *row) {
    const char *names[] = {row->panel, row->series, row->item};
    const char *axes[] = {row->x_axis, row->y_axis, row->value_axis};
    const double numbers[] = {row->x, row->x_end, row->y, row->low, row->high, row->value};
    for (size_t i = 0; i < 3; i++) {
        csv_write_text(stream, names[i] ? names[i] : "");
        fputc(',', stream);
    }
    for (size_t i = 0; i < 6; i++) {
        if (isfinite(numbers[i]))
            fprintf(stream, "%.10g", numbers[i]);
        fputc(',', stream);
    }
    for (size_t i = 0; i < 3; i++) {
        csv_write_text(stream, axes[i] ? axes[i] : "");
        fputc(i < 2 ? ',' : '\n', stream);
    }
}

static void write_chart(FILE *stream, Row row, const Chart *chart) {
    Label x_axis = lettering_axis_label(&chart->x), y_axis = lettering_axis_label(&chart->y);
    row.x_axis = x_axis.text;
    row.y_axis = y_axis.text;
    for (size_t s = 0; s < chart->series_count; s++) {
        const Series *series = &chart->series[s];
        row.series = series->name;
        for (size_t i = 0; i < series->count; i++) {
            row.x = series_x(series, i);
            bool named = row.x >= 0 && row.x < (double)chart->category_count;
            row.item = named ? chart->categories[(size_t)row.x] : NULL;
            row.x_end = series->kind == SERIES_STEPS ? series_x(series, i + 1) : NAN;
            row.y = series->y[i];
            row.low = series->low ? series->low[i] : NAN;
            row.high = series->high ? series->high[i] : NAN;
            write_row(stream, &row);
        }
    }
}

static void write_point(FILE *stream, Row row, Vec2 point) {
    row.x = point.x;
    row.y = point.y;
    write_row(stream, &row);
}

static void write_tracks(FILE *stream, Row row, const MapTracks *tracks) {
    row.series = tracks->name;
    row.value_axis = tracks->values ? row.value_axis : NULL;
    for (size_t t = 0; t < tracks->recording->count; t++) {
        const Track *track = &tracks->recording->tracks[t];
        row.item = track->person;
        row.value = tracks->values ? tracks->values[t] : NAN;
        for (size_t i = 0, written = 0; i < track->count; i++) {
            if (i > 0 && i + 1 < track->count &&
                vec2_distance(track->samples[i].at, track->samples[written].at) < TRACK_SPACING)
                continue;
            write_point(stream, row, track->samples[i].at);
            written = i;
        }
    }
}

static void write_heat(FILE *stream, Row row, const HeatMap *heat) {
    for (size_t y = 0; y < heat->rows; y++) {
        for (size_t x = 0; x < heat->columns; x++) {
            Vec2 middle = {(double)x + 0.5, (double)y + 0.5};
            row.value = heat->values[y * heat->columns + x];
            if (isfinite(row.value))
                write_point(stream, row, vec2_add_scaled(heat->origin, middle, heat->cell));
        }
    }
}

static void write_map(FILE *stream, Row row, const Map *map, const Axis *colour) {
    row.x_axis = "x (m)";
    row.y_axis = "y (m)";
    for (size_t s = 0; s < map->shape_count; s++) {
        row.series = map->shapes[s].name;
        for (size_t i = 0; i < map->shapes[s].count; i++)
            write_point(stream, row, map->shapes[s].points[i]);
    }
    Label value_axis = lettering_axis_label(colour);
    row.series = NULL;
    row.value_axis = value_axis.text;
    if (map->heat.values)
        write_heat(stream, row, &map->heat);
    for (size_t i = 0; i < map->tracks_count; i++)
        write_tracks(stream, row, &map->tracks[i]);
}

void figure_write_data(const Figure *figure, FILE *stream) {
    fputs("panel,series,item,x,x_end,y,low,high,value,x_axis,y_axis,value_axis\n", stream);
    for (size_t i = 0; i < figure->panel_count; i++) {
        const Panel *panel = &figure->panels[i];
        Row row = {.panel = panel->title, .x_end = NAN, .low = NAN, .high = NAN, .value = NAN};
        if (panel->chart)
            write_chart(stream, row, panel->chart);
        else
            write_map(stream, row, panel->map, &figure->colour);
    }
}
