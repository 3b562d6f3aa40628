#include "evaluate/figure/plot.h"

static const double TICK_LENGTH = 4, TICK_GAP = 7, LINE_HEIGHT = 18, AXIS_WIDTH = 0.8;
static const double UPRIGHT_SPACING = 32, LEVEL_SPACING = 46, LABEL_GAP = 14;
static const double SLANT = M_PI / 5, LONGEST_SLANTED = 110;
// Cairo's fixed-point coordinates wrap around not far beyond this.
static const double FARTHEST_PIXEL = 3e4;
static const Axis MAP_X = {.label = "x", .unit = "m"}, MAP_Y = {.label = "y", .unit = "m"};

static double to_pixels(double value, Range range, double start, double end) {
    double pixel = start + (value - range.min) / (range.max - range.min) * (end - start);
    return isfinite(value) ? clamp(pixel, -FARTHEST_PIXEL, FARTHEST_PIXEL) : NAN;
}

Vec2 plot_point(const Plot *plot, Vec2 data) {
    return (Vec2){to_pixels(data.x, plot->limits.x, plot->area.min.x, plot->area.max.x),
                  to_pixels(data.y, plot->limits.y, plot->area.max.y, plot->area.min.y)};
}

bool plot_shows(const Plot *plot, Vec2 pixel) {
    return pixel.x >= plot->area.min.x && pixel.x <= plot->area.max.x &&
           pixel.y >= plot->area.min.y && pixel.y <= plot->area.max.y;
}

Ticks plot_upright_ticks(Range range, double length) {
    return ticks_in(range, (range.max - range.min) * lesser(UPRIGHT_SPACING / length, 0.4));
}

static double area_width(const Plot *plot) {
    return plot->area.max.x - plot->area.min.x;
}

// A map's are spaced like those along its x axis.
static Ticks y_ticks(const Plot *plot, const Chart *chart) {
    double height = plot->area.max.y - plot->area.min.y;
    return plot_upright_ticks(plot->limits.y,
                              chart ? height : height * UPRIGHT_SPACING / LEVEL_SPACING);
}

static Ticks x_ticks(const Plot *plot) {
    double per_pixel = (plot->limits.x.max - plot->limits.x.min) / area_width(plot);
    Ticks ticks = ticks_in(plot->limits.x, per_pixel * LEVEL_SPACING);
    double needed = per_pixel * (ticks_widest_label(plot->cairo, ticks) + LABEL_GAP);
    return needed > ticks.step ? ticks_in(plot->limits.x, needed) : ticks;
}

static bool has_categories(const Chart *chart) {
    return chart && chart->category_count > 0;
}

// The width of the longest category name if the names must slant to fit, else 0.
static double slanted_width(const Plot *plot, const Chart *chart) {
    double widest = 0;
    for (size_t i = 0; i < chart->category_count; i++)
        widest = greater(widest, lettering_width(plot->cairo, FONT_TICK, chart->categories[i]));
    bool fits = widest + TICK_GAP <= area_width(plot) / (double)chart->category_count;
    return fits ? 0 : lesser(widest + 1, LONGEST_SLANTED);
}

static double label_height(const Axis *axis) {
    return axis->label || axis->unit ? LINE_HEIGHT : 0;
}

double plot_left_margin(const Plot *plot, const Chart *chart) {
    return TICK_GAP + ticks_widest_label(plot->cairo, y_ticks(plot, chart)) + TICK_LENGTH +
           label_height(chart ? &chart->y : &MAP_Y);
}

double plot_bottom_margin(const Plot *plot, const Chart *chart) {
    double slanted = has_categories(chart) ? slanted_width(plot, chart) * sin(SLANT) : 0;
    return TICK_LENGTH + LINE_HEIGHT + slanted + label_height(chart ? &chart->x : &MAP_X);
}

void plot_draw_grid(const Plot *plot, const Chart *chart) {
    Ticks rows = y_ticks(plot, chart), columns = has_categories(chart) ? (Ticks){0} : x_ticks(plot);
    for (size_t i = 0; i < rows.count; i++) {
        double y = plot_point(plot, (Vec2){0, ticks_value(rows, i)}).y;
        pen_segment(plot->cairo, (Vec2){plot->area.min.x, y}, (Vec2){plot->area.max.x, y});
    }
    for (size_t i = 0; i < columns.count; i++) {
        double x = plot_point(plot, (Vec2){ticks_value(columns, i), 0}).x;
        pen_segment(plot->cairo, (Vec2){x, plot->area.min.y}, (Vec2){x, plot->area.max.y});
    }
    pen_stroke(plot->cairo, GREY(0.91), 1, AXIS_WIDTH);
}

static void draw_categories(const Plot *plot, const Chart *chart) {
    double slanted = slanted_width(plot, chart);
    double spacing = area_width(plot) / (double)chart->category_count;
    size_t stride = slanted > 0 ? (size_t)ceil(LINE_HEIGHT / spacing) : 1;
    for (size_t i = 0; i < chart->category_count; i += stride) {
        Vec2 at = {plot_point(plot, (Vec2){(double)i, 0}).x, plot->area.max.y + LINE_HEIGHT * 0.7};
        Lettering lettering = {FONT_TICK, .anchor = 0.5};
        if (slanted > 0)
            lettering = (Lettering){FONT_TICK, 1, lesser(slanted, at.x / cos(SLANT)), SLANT};
        lettering_draw(plot->cairo, chart->categories[i], at, lettering);
    }
}

// `outward` is the unit vector from the axis to its labels.
static void draw_ticks(const Plot *plot, Ticks ticks, Vec2 outward) {
    bool level = outward.x == 0;
    for (size_t i = 0; i < ticks.count; i++) {
        double value = ticks_value(ticks, i);
        Vec2 at = plot_point(plot, level ? (Vec2){value, plot->limits.y.min}
                                         : (Vec2){plot->limits.x.min, value});
        pen_segment(plot->cairo, at, vec2_add_scaled(at, outward, TICK_LENGTH));
        pen_stroke(plot->cairo, INK, 1, AXIS_WIDTH);
        Label label = ticks_label(ticks, i);
        lettering_draw(plot->cairo, label.text,
                       vec2_add_scaled(at, outward, level ? 2 * TICK_GAP : TICK_GAP),
                       (Lettering){FONT_TICK, .anchor = level ? 0.5 : 1});
    }
}

void plot_draw_axes(const Plot *plot, const Chart *chart, double left_margin) {
    Box area = plot->area;
    if (chart) {
        pen_segment(plot->cairo, area.min, (Vec2){area.min.x, area.max.y});
        cairo_line_to(plot->cairo, area.max.x, area.max.y);
    } else {
        pen_box(plot->cairo, area);
    }
    pen_stroke(plot->cairo, INK, 1, AXIS_WIDTH);
    draw_ticks(plot, y_ticks(plot, chart), (Vec2){-1, 0});
    if (has_categories(chart))
        draw_categories(plot, chart);
    else
        draw_ticks(plot, x_ticks(plot), (Vec2){0, 1});

    Vec2 middle = vec2_lerp(area.min, area.max, 0.5);
    Label x = lettering_axis_label(chart ? &chart->x : &MAP_X);
    Label y = lettering_axis_label(chart ? &chart->y : &MAP_Y);
    lettering_draw(plot->cairo, x.text,
                   (Vec2){middle.x, area.max.y + plot_bottom_margin(plot, chart) - TICK_GAP},
                   (Lettering){FONT_LABEL, 0.5, .room = area_width(plot) + LINE_HEIGHT});
    lettering_draw(plot->cairo, y.text, (Vec2){area.min.x - left_margin + TICK_GAP, middle.y},
                   (Lettering){FONT_LABEL, 0.5, area.max.y - area.min.y + LINE_HEIGHT, M_PI_2});
}
