#include "evaluate/figure/map.h"

#include "evaluate/figure/lettering.h"

#include <string.h>

// Values are painted in this many colours, and tracks without a value in one more, grey.
enum { LEVELS = 64, NO_LEVEL = LEVELS };
// Beyond this many tracks they are stroked in a few batches, which keeps an SVG small.
enum { MOST_SINGLE_TRACKS = 1000, BATCHES = 16 };
enum { MOST_LABELS = 64 }; // more could not be read
static const double LEAST_SIDE = 1, LEAST_SIDE_RATIO = 0.2, VIEW_MARGIN = 0.03;

static Limits including(Limits data, Vec2 point) {
    return (Limits){range_including(data.x, point.x), range_including(data.y, point.y)};
}

static Vec2 heat_corner(const HeatMap *heat, size_t column, size_t row) {
    return vec2_add_scaled(heat->origin, (Vec2){(double)column, (double)row}, heat->cell);
}

Limits map_extent(const Map *map, Limits data) {
    if (map->scene && map->scene->wall_count > 0)
        data = including(including(data, map->scene->bounds.min), map->scene->bounds.max);
    if (map->heat.values)
        data = including(including(data, map->heat.origin),
                         heat_corner(&map->heat, map->heat.columns, map->heat.rows));
    for (size_t i = 0; i < map->tracks_count; i++) {
        Box bounds = recording_bounds(map->tracks[i].recording);
        data = including(including(data, bounds.min), bounds.max);
    }
    for (size_t i = 0; i < map->shape_count; i++)
        for (size_t k = 0; k < map->shapes[i].count; k++)
            data = including(data, map->shapes[i].points[k]);
    for (size_t i = 0; i < map->arrow_count; i++)
        for (size_t k = 0; k < map->arrows[i].count; k++)
            data = including(data, map->arrows[i].points[k]);
    return data;
}

static Range widened(Range range, double least_extent, double margin) {
    double added = greater(margin, (least_extent - (range.max - range.min)) / 2);
    return range_shown(&(Axis){0}, (Range){range.min - added, range.max + added}, 0);
}

Limits map_limits(const Map *map, Limits data) {
    Box view = map->view;
    bool chosen = view.min.x < view.max.x && view.min.y < view.max.y;
    if (chosen)
        data = including(including((Limits){EMPTY_RANGE, EMPTY_RANGE}, view.min), view.max);
    if (data.x.min > data.x.max || data.y.min > data.y.max)
        return (Limits){{0, 1}, {0, 1}};
    double longer = greater(data.x.max - data.x.min, data.y.max - data.y.min);
    double least = greater(LEAST_SIDE, LEAST_SIDE_RATIO * longer);
    double margin = chosen ? 0 : VIEW_MARGIN * longer;
    return (Limits){widened(data.x, least, margin), widened(data.y, least, margin)};
}

Range map_values(const Map *map, Range values) {
    for (size_t i = 0; map->heat.values && i < map->heat.columns * map->heat.rows; i++)
        values = range_including(values, map->heat.values[i]);
    for (size_t i = 0; i < map->tracks_count; i++)
        for (size_t k = 0; map->tracks[i].values && k < map->tracks[i].recording->count; k++)
            values = range_including(values, map->tracks[i].values[k]);
    return values;
}

static int level_of(const Plot *plot, double value) {
    double share = (value - plot->colours.min) / (plot->colours.max - plot->colours.min);
    return isfinite(value) ? (int)clamp(share * LEVELS, 0, LEVELS - 1) : NO_LEVEL;
}

static Colour level_colour(int level) {
    return level == NO_LEVEL ? GREY(0.6) : palette_scale((level + 0.5) / LEVELS);
}

// Cells overlap a little, or the paper would show through their smoothed edges.
static void draw_heat(const Plot *plot, const HeatMap *heat) {
    const Vec2 overlap = {0.3, 0.3};
    for (int level = 0; level < LEVELS; level++) {
        for (size_t row = 0; row < heat->rows; row++) {
            const double *values = heat->values + row * heat->columns;
            for (size_t first = 0, end = 0; first < heat->columns; first = ++end) {
                while (end < heat->columns && level_of(plot, values[end]) == level)
                    end++;
                if (end > first)
                    pen_box(
                        plot->cairo,
                        (Box){
                            vec2_sub(plot_point(plot, heat_corner(heat, first, row + 1)), overlap),
                            vec2_add(plot_point(plot, heat_corner(heat, end, row)), overlap)});
            }
        }
        pen_fill(plot->cairo, level_colour(level), 1);
    }
}

static cairo_status_t take_bytes(void *source, unsigned char *data, unsigned size) {
    Bytes *rest = source;
    if (size > rest->size)
        return CAIRO_STATUS_READ_ERROR;
    memcpy(data, rest->data, size);
    rest->data += size;
    rest->size -= size;
    return CAIRO_STATUS_SUCCESS;
}

// Faded, so that tracks show on any ground. A damaged picture is left out.
static void draw_picture(const Plot *plot, const GroundPicture *picture) {
    Bytes rest = picture->png;
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(take_bytes, &rest);
    Box box = picture->bounds;
    Vec2 corner = plot_point(plot, (Vec2){box.min.x, box.max.y});
    Vec2 size = vec2_sub(plot_point(plot, (Vec2){box.max.x, box.min.y}), corner);
    if (cairo_surface_status(image) == CAIRO_STATUS_SUCCESS && size.x >= 1 && size.y >= 1) {
        // With a name, an SVG holds the picture once however many panels show it. A figure has one.
        static const unsigned char NAME[] = "ground";
        cairo_surface_set_mime_data(image, CAIRO_MIME_TYPE_UNIQUE_ID, NAME, sizeof NAME, NULL,
                                    NULL);
        cairo_save(plot->cairo);
        cairo_translate(plot->cairo, corner.x, corner.y);
        cairo_scale(plot->cairo, size.x / cairo_image_surface_get_width(image),
                    size.y / cairo_image_surface_get_height(image));
        cairo_set_source_surface(plot->cairo, image, 0, 0);
        cairo_paint(plot->cairo);
        cairo_restore(plot->cairo);
        pen_box(plot->cairo, (Box){corner, vec2_add(corner, size)});
        pen_fill(plot->cairo, PAPER, 0.45);
    }
    cairo_surface_destroy(image);
}

static void add_outlines(const Plot *plot, const Scene *scene) {
    cairo_new_sub_path(plot->cairo);
    for (size_t i = 0; i < scene->wall_count; i++) {
        Vec2 corner = plot_point(plot, scene->walls[i].from);
        cairo_line_to(plot->cairo, corner.x, corner.y);
        if (scene->walls[i].next <= i) {
            cairo_close_path(plot->cairo);
            cairo_new_sub_path(plot->cairo);
        }
    }
}

static void draw_walls(const Plot *plot, const Scene *scene, double opacity) {
    add_outlines(plot, scene);
    if (scene->enclosed)
        pen_box(plot->cairo, plot->area);
    cairo_set_fill_rule(plot->cairo, CAIRO_FILL_RULE_EVEN_ODD);
    pen_fill(plot->cairo, GREY(0.86), opacity);
    cairo_set_fill_rule(plot->cairo, CAIRO_FILL_RULE_WINDING);
    add_outlines(plot, scene);
    pen_stroke(plot->cairo, GREY(0.35), 1, 1.1);
}

static void add_track(const Plot *plot, const Track *track) {
    Polyline line = {.cairo = plot->cairo};
    for (size_t i = 0; i < track->count; i++)
        polyline_add(&line, plot_point(plot, track->samples[i].at));
    polyline_end(&line);
}

Colour tracks_colour(const MapTracks *tracks) {
    return tracks->faint ? GREY(0.68) : palette_style(tracks->style);
}

// The more tracks there are, the finer and fainter each one is.
static void draw_tracks(const Plot *plot, const MapTracks *tracks) {
    size_t count = tracks->recording->count;
    size_t batch = count <= MOST_SINGLE_TRACKS ? 1 : count / BATCHES;
    double room = sqrt((plot->area.max.x - plot->area.min.x) / (double)(count + 1));
    double width = clamp(0.7 * room, 0.6, 1.6);
    double opacity = tracks->values ? 0.85 : clamp(0.4 * room, 0.35, 0.9);
    for (size_t first = 0; first < count; first += batch) {
        for (int level = 0; level <= NO_LEVEL; level++) {
            for (size_t i = first; i < first + batch && i < count; i++)
                if (level == (tracks->values ? level_of(plot, tracks->values[i]) : 0))
                    add_track(plot, &tracks->recording->tracks[i]);
            if (cairo_has_current_point(plot->cairo))
                pen_stroke(plot->cairo,
                           tracks->values ? level_colour(level) : tracks_colour(tracks), opacity,
                           width);
        }
    }
}

static Marker marker_of(const MapShape *shape) {
    return shape->kind == SHAPE_DOTS    ? MARKER_DOT
           : shape->kind == SHAPE_RINGS ? MARKER_RING
                                        : MARKER_CROSS;
}

// A pale edge keeps the line visible on any colour.
static void stroke_shape(cairo_t *cairo, const MapShape *shape) {
    if (shape->kind == SHAPE_AREA) {
        pen_colour(cairo, palette_style(shape->style), 0.16);
        cairo_fill_preserve(cairo);
        pen_stroke(cairo, palette_style(shape->style), 0.9, 1);
        return;
    }
    pen_colour(cairo, PAPER, 0.9);
    cairo_set_line_width(cairo, 3.6);
    cairo_stroke_preserve(cairo);
    pen_stroke_style(cairo, shape->style);
}

static void draw_shape(const Plot *plot, const MapShape *shape) {
    if (shape->kind == SHAPE_OUTLINE || shape->kind == SHAPE_AREA || shape->kind == SHAPE_LINE) {
        Polyline line = {.cairo = plot->cairo};
        for (size_t i = 0; i < shape->count; i++)
            polyline_add(&line, plot_point(plot, shape->points[i]));
        polyline_end(&line);
        if (shape->kind != SHAPE_LINE)
            cairo_close_path(plot->cairo);
        stroke_shape(plot->cairo, shape);
        return;
    }
    double radius = shape->kind == SHAPE_CROSSES ? 3.5 : shape->count > 100 ? 1.8 : 2.6;
    for (size_t i = 0; i < shape->count; i++) {
        Vec2 at = plot_point(plot, shape->points[i]);
        if (plot_shows(plot, at))
            pen_marker(plot->cairo, marker_of(shape), at, radius);
    }
    pen_paint_markers(plot->cairo, marker_of(shape), shape->style);
}

static void draw_arrow(const Plot *plot, const MapArrow *arrow) {
    double width = 0.5 + 6.5 * arrow->weight, head = 4 + 2 * width;
    double opacity = 0.45 + 0.4 * sqrt(arrow->weight);
    Vec2 tip = plot_point(plot, arrow->points[arrow->count - 1]);
    size_t neck = arrow->count - 1;
    while (neck > 0 && vec2_distance(plot_point(plot, arrow->points[neck]), tip) < head)
        neck--;
    Vec2 back = vec2_direction(vec2_sub(plot_point(plot, arrow->points[neck]), tip), (Vec2){1, 0});
    Polyline line = {.cairo = plot->cairo};
    for (size_t i = 0; i <= neck; i++)
        polyline_add(&line, plot_point(plot, arrow->points[i]));
    polyline_add(&line, vec2_add_scaled(tip, back, head));
    polyline_end(&line);
    pen_stroke(plot->cairo, palette_style(arrow->style), opacity, width);
    cairo_move_to(plot->cairo, tip.x, tip.y);
    for (int side = -1; side <= 1; side += 2) {
        Vec2 corner = vec2_add(tip, vec2_from_frame((Vec2){head, side * 0.4 * head}, back));
        cairo_line_to(plot->cairo, corner.x, corner.y);
    }
    pen_fill(plot->cairo, palette_style(arrow->style), opacity);
}

// Inside the plot, and moved up or down by the least that clears the `count` cards placed before.
static Box place_card(const Plot *plot, const MapLabel *label, const Box *placed, size_t count) {
    enum { TRIES = 7 };
    Vec2 half = {lettering_width(plot->cairo, FONT_NOTE, label->text) / 2 + 4, 8};
    Vec2 at = plot_point(plot, label->at);
    Box card = {at, at};
    for (int tries = 0, clashes = 1; tries < TRIES && clashes > 0; tries++) {
        at.y += (tries % 2 ? tries : -tries) * (2 * half.y + 2);
        Vec2 middle = {clamp(at.x, plot->area.min.x + half.x, plot->area.max.x - half.x),
                       clamp(at.y, plot->area.min.y + half.y, plot->area.max.y - half.y)};
        card = (Box){vec2_sub(middle, half), vec2_add(middle, half)};
        clashes = 0;
        for (size_t i = 0; i < count; i++)
            clashes += boxes_meet(card, placed[i]);
    }
    return card;
}

static void draw_labels(const Plot *plot, const Map *map) {
    Box cards[MOST_LABELS];
    for (size_t i = 0; i < map->label_count && i < MOST_LABELS; i++) {
        const MapLabel *label = &map->labels[i];
        cards[i] = place_card(plot, label, cards, i);
        pen_box(plot->cairo, cards[i]);
        pen_fill(plot->cairo, PAPER, 0.9);
        pen_box(plot->cairo, cards[i]);
        pen_stroke(plot->cairo, palette_style(label->style), 1, 1);
        lettering_draw(plot->cairo, label->text, vec2_lerp(cards[i].min, cards[i].max, 0.5),
                       (Lettering){FONT_NOTE, .anchor = 0.5});
    }
}

void map_draw(const Plot *plot, const Map *map) {
    bool pictured = map->picture && map->picture->png.size > 0;
    if (pictured)
        draw_picture(plot, map->picture);
    if (map->heat.values)
        draw_heat(plot, &map->heat);
    if (map->scene)
        draw_walls(plot, map->scene, pictured ? 0.4 : 1);
    for (size_t i = 0; i < map->tracks_count; i++)
        draw_tracks(plot, &map->tracks[i]);
    for (size_t i = 0; i < map->arrow_count; i++)
        if (map->arrows[i].count > 1)
            draw_arrow(plot, &map->arrows[i]);
    for (size_t i = 0; i < map->shape_count; i++)
        draw_shape(plot, &map->shapes[i]);
    draw_labels(plot, map);
}

void shape_draw_key(cairo_t *cairo, const MapShape *shape, Box box) {
    Vec2 middle = vec2_lerp(box.min, box.max, 0.5);
    if (shape->kind == SHAPE_OUTLINE || shape->kind == SHAPE_AREA) {
        pen_box(cairo, box);
        stroke_shape(cairo, shape);
    } else if (shape->kind == SHAPE_LINE) {
        pen_segment(cairo, (Vec2){box.min.x, middle.y}, (Vec2){box.max.x, middle.y});
        stroke_shape(cairo, shape);
    } else {
        pen_marker(cairo, marker_of(shape), middle, 3);
        pen_paint_markers(cairo, marker_of(shape), shape->style);
    }
}
