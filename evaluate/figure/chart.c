#include "evaluate/figure/chart.h"

static const double MARKER_RADIUS = 2.8, BAND_OPACITY = 0.16, GROUP_SHARE = 0.8;
// More points than this are a cloud of small translucent dots.
enum { MOST_MARKERS = 150, CLOUD_LAYERS = 24, CLOUD_CELLS = 400 };

static bool is_cloud(const Series *series) {
    return series->faint || series->count > MOST_MARKERS;
}

// The least distance between a series' neighbouring bars.
static double bar_pitch(const Series *series) {
    double pitch = INFINITY;
    for (size_t i = 1; i < series->count; i++)
        if (fabs(series_x(series, i) - series_x(series, i - 1)) > 0)
            pitch = lesser(pitch, fabs(series_x(series, i) - series_x(series, i - 1)));
    return isfinite(pitch) ? pitch : 1;
}

Limits chart_extent(const Chart *chart, Limits data) {
    for (size_t s = 0; s < chart->series_count; s++) {
        const Series *series = &chart->series[s];
        double reach = series->kind == SERIES_BARS ? bar_pitch(series) / 2 : 0;
        for (size_t i = 0; i < series->count; i++) {
            double x = series_x(series, i);
            if (!isfinite(series->y[i]) || !isfinite(x))
                continue;
            double end = series->kind == SERIES_STEPS ? series_x(series, i + 1) : x + reach;
            data.x = range_including(range_including(data.x, x - reach), end);
            data.y = range_including(data.y, series->y[i]);
            if (series->low && series->high)
                data.y = range_including(range_including(data.y, series->low[i]), series->high[i]);
            if (series->kind == SERIES_BARS || series->kind == SERIES_STEPS)
                data.y = range_including(data.y, 0);
        }
    }
    return data;
}

Limits chart_limits(const Chart *chart, Limits data) {
    Range categories = {-0.5, (double)chart->category_count - 0.5};
    return (Limits){chart->category_count ? categories : range_shown(&chart->x, data.x, 0.02),
                    range_shown(&chart->y, data.y, 0.06)};
}

static Vec2 pixel(const Plot *plot, const Series *series, const double *values, size_t index) {
    return plot_point(plot, (Vec2){series_x(series, index), values[index]});
}

static bool has_interval(const Series *series, size_t index) {
    return series->low && series->high &&
           isfinite(series_x(series, index) + series->low[index] + series->high[index]);
}

static void draw_band(const Plot *plot, const Series *series) {
    for (size_t first = 0, end = 0; first < series->count; first = ++end) {
        Polyline outline = {.cairo = plot->cairo};
        for (; end < series->count && has_interval(series, end); end++)
            polyline_add(&outline, pixel(plot, series, series->high, end));
        for (size_t i = end; i > first; i--)
            polyline_add(&outline, pixel(plot, series, series->low, i - 1));
        polyline_end(&outline);
    }
    pen_fill(plot->cairo, palette_style(series->style), BAND_OPACITY);
}

static void draw_error_bars(const Plot *plot, const Series *series, double shift, Colour colour) {
    const Vec2 half_cap = {2.5, 0};
    for (size_t i = 0; i < series->count; i++) {
        if (!has_interval(series, i))
            continue;
        Vec2 low = plot_point(plot, (Vec2){series_x(series, i) + shift, series->low[i]});
        Vec2 high = plot_point(plot, (Vec2){series_x(series, i) + shift, series->high[i]});
        pen_segment(plot->cairo, low, high);
        pen_segment(plot->cairo, vec2_sub(low, half_cap), vec2_add(low, half_cap));
        pen_segment(plot->cairo, vec2_sub(high, half_cap), vec2_add(high, half_cap));
    }
    pen_stroke(plot->cairo, colour, 1, 1);
}

// One dot per cell of a fine grid bounds the size of the drawing. Dots are painted in a few
// interleaved layers, so that crowded places come out darker.
static void draw_cloud(const Plot *plot, const Series *series) {
    uint8_t taken[CLOUD_CELLS][CLOUD_CELLS / 8] = {0};
    Vec2 size = vec2_sub(plot->area.max, plot->area.min);
    for (size_t layer = 0; layer < CLOUD_LAYERS; layer++) {
        for (size_t i = layer; i < series->count; i += CLOUD_LAYERS) {
            Vec2 at = pixel(plot, series, series->y, i);
            if (!plot_shows(plot, at))
                continue;
            size_t row = (size_t)((at.y - plot->area.min.y) / size.y * (CLOUD_CELLS - 1));
            size_t column = (size_t)((at.x - plot->area.min.x) / size.x * (CLOUD_CELLS - 1));
            if (taken[row][column / 8] & 1U << column % 8)
                continue;
            taken[row][column / 8] |= 1U << column % 8;
            Polyline dot = {.cairo = plot->cairo};
            polyline_add(&dot, at);
            polyline_end(&dot);
        }
        pen_stroke(plot->cairo, palette_style(series->style), 0.4, 3);
    }
}

static void draw_points(const Plot *plot, const Series *series) {
    if (is_cloud(series)) {
        draw_cloud(plot, series);
        return;
    }
    Marker marker = pen_marker_of(series->style);
    for (size_t i = 0; i < series->count; i++) {
        Vec2 at = pixel(plot, series, series->y, i);
        if (plot_shows(plot, at))
            pen_marker(plot->cairo, marker, at, MARKER_RADIUS);
    }
    pen_paint_markers(plot->cairo, marker, series->style);
}

static void draw_line(const Plot *plot, const Series *series) {
    Polyline line = {.cairo = plot->cairo};
    for (size_t i = 0; i < series->count; i++)
        polyline_add(&line, pixel(plot, series, series->y, i));
    polyline_end(&line);
    pen_stroke_style(plot->cairo, series->style);
    if (series->marked || series->count == 1)
        draw_points(plot, series);
}

static void draw_steps(const Plot *plot, const Series *series) {
    if (series->count == 0)
        return;
    Polyline line = {.cairo = plot->cairo};
    polyline_add(&line, plot_point(plot, (Vec2){series_x(series, 0), 0}));
    for (size_t i = 0; i < series->count; i++) {
        double height = isfinite(series->y[i]) ? series->y[i] : 0;
        polyline_add(&line, plot_point(plot, (Vec2){series_x(series, i), height}));
        polyline_add(&line, plot_point(plot, (Vec2){series_x(series, i + 1), height}));
    }
    polyline_add(&line, plot_point(plot, (Vec2){series_x(series, series->count), 0}));
    polyline_end(&line);
    if (series->style == 0) {
        pen_colour(plot->cairo, INK, BAND_OPACITY / 2);
        cairo_fill_preserve(plot->cairo);
    }
    pen_stroke_style(plot->cairo, series->style);
}

// Black bars would hide their error bars.
static Colour bar_colour(const Series *series) {
    return series->style % STYLE_COUNT ? palette_style(series->style) : GREY(0.45);
}

static void draw_bars(const Plot *plot, const Chart *chart, const Series *series) {
    double before = 0, total = 0;
    for (const Series *other = chart->series; other < chart->series + chart->series_count;
         other++) {
        total += other->kind == SERIES_BARS;
        before += other->kind == SERIES_BARS && other < series;
    }
    double width = GROUP_SHARE * bar_pitch(series) / total;
    double shift = (before - (total - 1) / 2) * width, half = 0.46 * width;
    for (size_t i = 0; i < series->count; i++) {
        double x = series_x(series, i) + shift;
        if (isfinite(x + series->y[i]))
            pen_box(plot->cairo, (Box){plot_point(plot, (Vec2){x - half, series->y[i]}),
                                       plot_point(plot, (Vec2){x + half, 0})});
    }
    pen_fill(plot->cairo, bar_colour(series), 1);
    draw_error_bars(plot, series, shift, INK);
}

void chart_draw(const Plot *plot, const Chart *chart) {
    for (size_t s = 0; s < chart->series_count; s++)
        if (chart->series[s].kind == SERIES_LINE)
            draw_band(plot, &chart->series[s]);
    for (size_t s = 0; s < chart->series_count; s++) {
        const Series *series = &chart->series[s];
        switch (series->kind) {
        case SERIES_LINE:
            draw_line(plot, series);
            break;
        case SERIES_POINTS:
            draw_error_bars(plot, series, 0, palette_style(series->style));
            draw_points(plot, series);
            break;
        case SERIES_STEPS:
            draw_steps(plot, series);
            break;
        case SERIES_BARS:
            draw_bars(plot, chart, series);
            break;
        }
    }
}

void series_draw_key(cairo_t *cairo, const Series *series, Box box) {
    Vec2 middle = vec2_lerp(box.min, box.max, 0.5);
    if (series->kind == SERIES_BARS || (series->kind == SERIES_LINE && series->low)) {
        pen_box(cairo, box);
        pen_fill(cairo, bar_colour(series), series->kind == SERIES_BARS ? 1 : BAND_OPACITY);
    }
    if (series->kind == SERIES_LINE || series->kind == SERIES_STEPS) {
        pen_segment(cairo, (Vec2){box.min.x, middle.y}, (Vec2){box.max.x, middle.y});
        pen_stroke_style(cairo, series->style);
    }
    if (series->kind == SERIES_POINTS || series->marked) {
        Marker marker = is_cloud(series) ? MARKER_DOT : pen_marker_of(series->style);
        pen_marker(cairo, marker, middle, MARKER_RADIUS);
        pen_paint_markers(cairo, marker, series->style);
    }
}
