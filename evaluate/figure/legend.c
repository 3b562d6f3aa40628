#include "evaluate/figure/legend.h"

#include "evaluate/figure/chart.h"
#include "evaluate/figure/map.h"

#include <string.h>

static const double KEY_WIDTH = 26, KEY_HEIGHT = 10, KEY_GAP = 6, ENTRY_GAP = 18, ROW_HEIGHT = 20;
static const double BAR_WIDTH = 12, BAR_LABEL_WIDTH = 22, TALLEST_BAR = 320;
enum { MOST_ENTRIES = 64, BAR_SLICES = 64 };

typedef struct {
    cairo_t *cairo;
    Vec2 corner, cursor; // the cursor is relative to the corner
    double width;
    const char *names[MOST_ENTRIES];
    size_t count;
} Legend;

// Writes the name and gives the place for its key, unless the name is there already.
static bool add_entry(Legend *legend, const char *name, Box *key) {
    if (!name || legend->count == MOST_ENTRIES)
        return false;
    for (size_t i = 0; i < legend->count; i++)
        if (strcmp(legend->names[i], name) == 0)
            return false;
    legend->names[legend->count++] = name;
    double indent = KEY_WIDTH + KEY_GAP;
    double width = indent + lettering_width(legend->cairo, FONT_LABEL, name);
    if (legend->cursor.x > 0 && legend->cursor.x + width > legend->width)
        legend->cursor = (Vec2){0, legend->cursor.y + ROW_HEIGHT};
    Vec2 at = vec2_add(legend->corner, (Vec2){legend->cursor.x, legend->cursor.y + ROW_HEIGHT / 2});
    *key = (Box){{at.x, at.y - KEY_HEIGHT / 2}, {at.x + KEY_WIDTH, at.y + KEY_HEIGHT / 2}};
    lettering_draw(legend->cairo, name, (Vec2){at.x + indent, at.y},
                   (Lettering){FONT_LABEL, .room = legend->width - indent});
    legend->cursor.x += width + ENTRY_GAP;
    return true;
}

static void add_map(Legend *legend, const Map *map) {
    Box key;
    for (size_t i = 0; i < map->tracks_count; i++) {
        const MapTracks *tracks = &map->tracks[i];
        if (!add_entry(legend, tracks->name, &key))
            continue;
        double y = (key.min.y + key.max.y) / 2;
        pen_segment(legend->cairo, (Vec2){key.min.x, y}, (Vec2){key.max.x, y});
        pen_stroke(legend->cairo, tracks->values ? palette_scale(0.5) : tracks_colour(tracks), 1,
                   1.6);
    }
    for (size_t i = 0; i < map->shape_count; i++)
        if (map->shapes[i].count > 0 && add_entry(legend, map->shapes[i].name, &key))
            shape_draw_key(legend->cairo, &map->shapes[i], key);
}

double legend_draw(cairo_t *cairo, const Figure *figure, Vec2 corner, double width) {
    Legend legend = {.cairo = cairo, .corner = corner, .width = width};
    for (size_t p = 0; p < figure->panel_count; p++) {
        const Chart *chart = figure->panels[p].chart;
        Box key;
        for (size_t i = 0; chart && i < chart->series_count; i++)
            if (add_entry(&legend, chart->series[i].name, &key))
                series_draw_key(cairo, &chart->series[i], key);
        if (!chart)
            add_map(&legend, figure->panels[p].map);
    }
    return legend.count ? legend.cursor.y + ROW_HEIGHT : 0;
}

double colour_bar_width(cairo_t *cairo, Range values) {
    return BAR_WIDTH + KEY_GAP + BAR_LABEL_WIDTH +
           ticks_widest_label(cairo, plot_upright_ticks(values, TALLEST_BAR));
}

void colour_bar_draw(cairo_t *cairo, const Axis *axis, Range values, Vec2 corner, double height) {
    double length = lesser(height, TALLEST_BAR), right = corner.x + BAR_WIDTH;
    double top = corner.y + (height - length) / 2, bottom = top + length;
    for (int i = 0; i < BAR_SLICES; i++) {
        pen_box(cairo, (Box){{corner.x, top}, {right, bottom - length * i / BAR_SLICES}});
        pen_fill(cairo, palette_scale((i + 0.5) / BAR_SLICES), 1);
    }
    Ticks ticks = plot_upright_ticks(values, length);
    for (size_t i = 0; i < ticks.count; i++) {
        double y =
            bottom - length * (ticks_value(ticks, i) - values.min) / (values.max - values.min);
        pen_segment(cairo, (Vec2){right, y}, (Vec2){right + KEY_GAP / 2, y});
        pen_stroke(cairo, INK, 1, 0.8);
        Label label = ticks_label(ticks, i);
        lettering_draw(cairo, label.text, (Vec2){right + KEY_GAP, y},
                       (Lettering){.font = FONT_TICK});
    }
    Label label = lettering_axis_label(axis);
    lettering_draw(cairo, label.text,
                   (Vec2){corner.x + colour_bar_width(cairo, values) - KEY_GAP, top + length / 2},
                   (Lettering){FONT_LABEL, 0.5, height + 2 * ROW_HEIGHT, M_PI_2});
}
