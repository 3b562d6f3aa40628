#include "evaluate/figure/pen.h"

#include "evaluate/figure/figure.h"

static const double SERIES_WIDTH = 1.8, UNSEEN = 0.25;

void pen_colour(cairo_t *cairo, Colour colour, double opacity) {
    cairo_set_source_rgba(cairo, colour.red, colour.green, colour.blue, opacity);
}

void pen_segment(cairo_t *cairo, Vec2 from, Vec2 to) {
    cairo_move_to(cairo, from.x, from.y);
    cairo_line_to(cairo, to.x, to.y);
}

void pen_box(cairo_t *cairo, Box box) {
    cairo_rectangle(cairo, box.min.x, box.min.y, box.max.x - box.min.x, box.max.y - box.min.y);
}

void pen_fill(cairo_t *cairo, Colour colour, double opacity) {
    pen_colour(cairo, colour, opacity);
    cairo_fill(cairo);
}

void pen_stroke(cairo_t *cairo, Colour colour, double opacity, double width) {
    pen_colour(cairo, colour, opacity);
    cairo_set_line_width(cairo, width);
    cairo_stroke(cairo);
}

void pen_stroke_style(cairo_t *cairo, size_t style) {
    static const struct {
        int count;
        double lengths[6];
    } DASHES[STYLE_COUNT] = {
        {0, {0}},      {2, {7, 2.5}},           {2, {2, 2}},  {4, {8, 2, 2, 2}},
        {2, {4, 3.5}}, {6, {7, 2, 2, 2, 2, 2}}, {2, {13, 3}}, {4, {2, 2, 2, 5}},
    };
    cairo_save(cairo);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_BUTT);
    cairo_set_dash(cairo, DASHES[style % STYLE_COUNT].lengths, DASHES[style % STYLE_COUNT].count,
                   0);
    pen_stroke(cairo, palette_style(style), 1, SERIES_WIDTH);
    cairo_restore(cairo);
}

Marker pen_marker_of(size_t style) {
    return (Marker)(style % (MARKER_CROSS + 1));
}

static void add_regular_polygon(cairo_t *cairo, Vec2 centre, double radius, int corners,
                                double first_angle) {
    cairo_new_sub_path(cairo);
    for (int i = 0; i < corners; i++) {
        Vec2 corner =
            vec2_add_scaled(centre, vec2_from_angle(first_angle + 2 * M_PI * i / corners), radius);
        cairo_line_to(cairo, corner.x, corner.y);
    }
    cairo_close_path(cairo);
}

void pen_marker(cairo_t *cairo, Marker marker, Vec2 at, double radius) {
    switch (marker) {
    case MARKER_DOT:
    case MARKER_RING:
        cairo_new_sub_path(cairo);
        cairo_arc(cairo, at.x, at.y, radius, 0, 2 * M_PI);
        break;
    case MARKER_SQUARE:
        add_regular_polygon(cairo, at, 1.25 * radius, 4, M_PI_4);
        break;
    case MARKER_TRIANGLE:
        add_regular_polygon(cairo, at, 1.4 * radius, 3, -M_PI_2);
        break;
    case MARKER_DIAMOND:
        add_regular_polygon(cairo, at, 1.3 * radius, 4, 0);
        break;
    case MARKER_CROSS:
        pen_segment(cairo, vec2_sub(at, (Vec2){radius, radius}),
                    vec2_add(at, (Vec2){radius, radius}));
        pen_segment(cairo, vec2_sub(at, (Vec2){radius, -radius}),
                    vec2_add(at, (Vec2){radius, -radius}));
        break;
    }
}

void pen_paint_markers(cairo_t *cairo, Marker marker, size_t style) {
    if (marker == MARKER_RING || marker == MARKER_CROSS)
        pen_stroke(cairo, palette_style(style), 1, marker == MARKER_RING ? 0.9 : 1.3);
    else
        pen_fill(cairo, palette_style(style), 1);
}

// Quarters of a pixel are short in an SVG's decimals.
static void keep(Polyline *line, Vec2 point) {
    cairo_line_to(line->cairo, round(4 * point.x) / 4, round(4 * point.y) / 4);
    *line = (Polyline){.cairo = line->cairo, .count = line->count, .anchor = point};
}

// Whether one segment from the anchor to the point passes close to every point between them. If so
// the fan of such segments narrows to those that pass close to this point too.
static bool extend_segment(Polyline *line, Vec2 point) {
    Vec2 offset = vec2_sub(point, line->anchor);
    double distance = vec2_length(offset);
    if (distance < line->reach - UNSEEN)
        return false;
    if (distance <= UNSEEN)
        return true;
    double slack = UNSEEN / distance;
    if (line->reach == 0) {
        line->heading = vec2_scale(offset, 1 / distance);
        line->least = -slack;
        line->most = slack;
    }
    double turn = vec2_cross(line->heading, offset) / distance;
    if (turn < line->least || turn > line->most || vec2_dot(line->heading, offset) < 0)
        return false;
    line->least = greater(line->least, turn - slack);
    line->most = lesser(line->most, turn + slack);
    line->reach = greater(line->reach, distance);
    return true;
}

void polyline_add(Polyline *line, Vec2 point) {
    if (!isfinite(point.x) || !isfinite(point.y)) {
        polyline_end(line);
        return;
    }
    if (line->count++ == 0) {
        cairo_new_sub_path(line->cairo);
        keep(line, point);
    } else if (!extend_segment(line, point)) {
        keep(line, line->last);
        extend_segment(line, point);
    }
    line->last = point;
}

void polyline_end(Polyline *line) {
    if (line->count > 0)
        keep(line, line->last);
    line->count = 0;
}
