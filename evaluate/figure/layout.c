#include "evaluate/figure/layout.h"

#include "core/memory.h"
#include "evaluate/figure/chart.h"
#include "evaluate/figure/legend.h"
#include "evaluate/figure/map.h"
#include "evaluate/figure/strip.h"

static const double PAGE_MARGIN = 14, PANEL_GAP = 16, LINE_HEIGHT = 21;
static const double NARROWEST_PAGE = 420, NARROWEST_CELL = 200, NARROWEST_AREA = 60,
                    TALLEST_MAP = 620;

typedef struct {
    const Figure *figure;
    Plot *plots; // one per panel
    size_t columns;
    double cell_width;  // of a panel with its axes
    double left_margin; // of the widest y axis
} Layout;

static size_t column_count(const Figure *figure) {
    size_t count = figure->panel_count ? figure->panel_count : 1;
    if (figure->columns)
        return figure->columns < count ? figure->columns : count;
    return count <= 3 ? count : count == 4 ? 2 : 3;
}

static Limits panel_extent(const Figure *figure, const Panel *panel) {
    Limits data = {EMPTY_RANGE, EMPTY_RANGE};
    for (const Panel *other = figure->panels; other < figure->panels + figure->panel_count; other++)
        if (other == panel || (figure->shared_limits && !other->chart == !panel->chart))
            data = other->chart ? chart_extent(other->chart, data) : map_extent(other->map, data);
    return data;
}

// Sizes each panel's area to fit its cell, and leaves it at the origin.
static void size_areas(Layout *layout) {
    double width = greater(layout->cell_width - layout->left_margin, NARROWEST_AREA);
    for (size_t i = 0; i < layout->figure->panel_count; i++) {
        Plot *plot = &layout->plots[i];
        Limits limits = plot->limits;
        Vec2 size = {width, clamp(0.66 * width, 190, 330)};
        if (!layout->figure->panels[i].chart) {
            double shape = (limits.y.max - limits.y.min) / (limits.x.max - limits.x.min);
            shape = clamp(shape, 0.1, 10);
            size.y = lesser(width * shape, TALLEST_MAP);
            size.x = size.y / shape;
        }
        plot->area = (Box){.max = size};
    }
}

// The margin depends on the ticks, and those on the room that the margin leaves.
static void fit_panels(Layout *layout) {
    for (int pass = 0; pass < 2; pass++) {
        size_areas(layout);
        for (size_t i = 0; i < layout->figure->panel_count; i++)
            layout->left_margin =
                greater(layout->left_margin,
                        plot_left_margin(&layout->plots[i], layout->figure->panels[i].chart));
    }
    size_areas(layout);
}

// Tall maps do not fill their cells.
static void tighten_cells(Layout *layout) {
    double widest = NARROWEST_PAGE / (double)layout->columns;
    for (size_t i = 0; i < layout->figure->panel_count; i++)
        widest = greater(widest, layout->left_margin + layout->plots[i].area.max.x);
    layout->cell_width = lesser(layout->cell_width, widest);
}

static void draw_panel(const Plot *plot, const Panel *panel, double left_margin) {
    cairo_t *cairo = plot->cairo;
    Box area = plot->area;
    lettering_draw(cairo, panel->title, (Vec2){area.min.x, area.min.y - 0.6 * LINE_HEIGHT},
                   (Lettering){FONT_HEADING, .room = area.max.x - area.min.x});
    if (panel->chart)
        plot_draw_grid(plot, panel->chart);
    cairo_save(cairo);
    pen_box(cairo, area);
    cairo_clip(cairo);
    if (panel->chart)
        chart_draw(plot, panel->chart);
    else
        map_draw(plot, panel->map);
    cairo_restore(cairo);
    plot_draw_axes(plot, panel->chart, left_margin);
    if (panel->chart && isinf(chart_extent(panel->chart, (Limits){EMPTY_RANGE, EMPTY_RANGE}).x.min))
        lettering_draw(cairo, "no data", vec2_lerp(area.min, area.max, 0.5),
                       (Lettering){FONT_NOTE, .anchor = 0.5});
}

// Draws the row of panels that starts with `first`, and returns where it ends.
static double draw_row(const Layout *layout, size_t first, double top) {
    const Figure *figure = layout->figure;
    size_t count = figure->panel_count - first;
    count = count < layout->columns ? count : layout->columns;
    double heading = 0, bottom = top;
    for (size_t i = first; i < first + count; i++)
        heading = figure->panels[i].title ? LINE_HEIGHT : heading;
    for (size_t i = first; i < first + count; i++) {
        Plot *plot = &layout->plots[i];
        Vec2 corner = {PAGE_MARGIN + (double)(i - first) * (layout->cell_width + PANEL_GAP) +
                           layout->left_margin,
                       top + heading};
        plot->area = (Box){corner, vec2_add(corner, plot->area.max)};
        draw_panel(plot, &figure->panels[i], layout->left_margin);
        bottom =
            greater(bottom, plot->area.max.y + plot_bottom_margin(plot, figure->panels[i].chart));
    }
    return bottom;
}

// Returns where the panels may start.
static double draw_head(cairo_t *cairo, const Figure *figure, double width) {
    const char *lines[] = {figure->title, figure->subtitle};
    double top = PAGE_MARGIN, room = width - 2 * PAGE_MARGIN;
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        lettering_draw(cairo, lines[i], (Vec2){PAGE_MARGIN, top + LINE_HEIGHT / 2},
                       (Lettering){i == 0 ? FONT_TITLE : FONT_NOTE, .room = room});
        top += lines[i] ? LINE_HEIGHT : 0;
    }
    top += legend_draw(cairo, figure, (Vec2){PAGE_MARGIN, top}, room);
    return top > PAGE_MARGIN ? top + PANEL_GAP / 2 : top;
}

static Range coloured_values(const Figure *figure) {
    Range values = EMPTY_RANGE;
    for (size_t i = 0; i < figure->panel_count; i++)
        if (!figure->panels[i].chart)
            values = map_values(figure->panels[i].map, values);
    return values;
}

bool layout_draw(cairo_t *cairo, const Figure *figure, Vec2 *size, Error *error) {
    Layout layout = {.figure = figure, .columns = column_count(figure)};
    if (!ALLOCATE(layout.plots, figure->panel_count + 1, error))
        return false;
    Range values = coloured_values(figure), colours = range_shown(&figure->colour, values, 0);
    for (size_t i = 0; i < figure->panel_count; i++) {
        const Panel *panel = &figure->panels[i];
        Limits data = panel_extent(figure, panel);
        layout.plots[i] = (Plot){
            .cairo = cairo,
            .limits =
                panel->chart ? chart_limits(panel->chart, data) : map_limits(panel->map, data),
            .colours = colours,
        };
    }

    double columns = (double)layout.columns;
    double bar = values.min <= values.max ? colour_bar_width(cairo, colours) : 0;
    double beside = 2 * PAGE_MARGIN + bar + (columns - (bar == 0)) * PANEL_GAP + PAGE_MARGIN / 2;
    double width = figure->width > 0 ? figure->width : columns > 1 ? 960 : 680 + bar;
    layout.cell_width = greater((width - beside) / columns, NARROWEST_CELL);
    fit_panels(&layout);
    if (figure->width <= 0)
        tighten_cells(&layout);
    width = beside + columns * layout.cell_width;

    double bottom = draw_head(cairo, figure, width) - PANEL_GAP;
    if (figure->strip.count > 0)
        bottom = strip_draw(cairo, figure->strip, (Vec2){PAGE_MARGIN, bottom + PANEL_GAP},
                            width - 2 * PAGE_MARGIN);
    for (size_t first = 0; first < figure->panel_count; first += layout.columns)
        bottom = draw_row(&layout, first, bottom + PANEL_GAP);
    if (bar > 0) {
        Box all = box_empty();
        for (size_t i = 0; i < figure->panel_count; i++)
            all = box_including(box_including(all, layout.plots[i].area.min),
                                layout.plots[i].area.max);
        colour_bar_draw(cairo, &figure->colour, colours, (Vec2){all.max.x + PANEL_GAP, all.min.y},
                        all.max.y - all.min.y);
    }
    *size = (Vec2){round(width), ceil(bottom + PAGE_MARGIN)};
    free(layout.plots);
    return true;
}
