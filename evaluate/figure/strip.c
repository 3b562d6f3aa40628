#include "evaluate/figure/strip.h"

#include <stdlib.h>

static const double PIXELS_PER_METRE = 100, CAPTION_HEIGHT = 30, MARK_LENGTH = 4;
// m: the room of an upright body in its stride, and between the marks on the ground.
static const double HEADROOM = 1.55, NARROWEST_CELL = 1, MARK_SPACING = 0.25;
static const double WIDEST_CELL = 3; // m, more than a body needs however it lies
static const Colour TRUNK = {0.96, 0.84, 0.52};
static const Vec3 LIGHT = {0.36, 0.48, 0.8}; // unit, in the picture's axes

enum { BOX_FACES = 6, FACE_CORNERS = 4 };
// Anticlockwise from outside.
static const int FACES[BOX_FACES][FACE_CORNERS] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                                   {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};

// A link in the picture's axes: metres right of the pelvis, up, and towards the viewer.
typedef struct {
    Link link;
    Vec3 corners[BOX_CORNERS];
    double nearness;
} SeenBox;

static int farthest_first(const void *left, const void *right) {
    const SeenBox *a = left, *b = right;
    return a->nearness != b->nearness ? (a->nearness > b->nearness ? 1 : -1)
                                      : (int)a->link - (int)b->link;
}

static void see_boxes(const StripFrame *frame, SeenBox boxes[LINK_COUNT]) {
    Placement placements[LINK_COUNT];
    pose_place_links(&frame->pose, placements);
    for (Link link = 0; link < LINK_COUNT; link++) {
        boxes[link] = (SeenBox){.link = link};
        for (int i = 0; i < BOX_CORNERS; i++) {
            Vec3 at = link_corner(link, placements[link], i);
            Vec2 offset = vec3_ground(vec3_sub(at, frame->pose.position));
            boxes[link].corners[i] = (Vec3){vec2_dot(offset, frame->rightward), at.z,
                                            vec2_cross(offset, frame->rightward)};
            boxes[link].nearness += boxes[link].corners[i].z;
        }
    }
    qsort(boxes, LINK_COUNT, sizeof *boxes, farthest_first);
}

Colour strip_link_colour(Link link) {
    return link >= LINK_LEFT_THIGH    ? palette_style(STYLE_LEFT)
           : link >= LINK_RIGHT_THIGH ? palette_style(STYLE_RIGHT)
                                      : TRUNK;
}

// `below` is the pixel on the ground under the pelvis.
static void draw_box(cairo_t *cairo, const SeenBox *box, Vec2 below) {
    Colour colour = strip_link_colour(box->link);
    for (int face = 0; face < BOX_FACES; face++) {
        const int *corners = FACES[face];
        Vec3 first = box->corners[corners[0]];
        Vec3 normal = vec3_cross(vec3_sub(box->corners[corners[1]], first),
                                 vec3_sub(box->corners[corners[3]], first));
        if (!(normal.z > 0))
            continue;
        for (int i = 0; i < FACE_CORNERS; i++) {
            Vec3 at = box->corners[corners[i]];
            cairo_line_to(cairo, below.x + at.x * PIXELS_PER_METRE,
                          below.y - at.y * PIXELS_PER_METRE);
        }
        cairo_close_path(cairo);
        double light = 0.7 + 0.35 * vec3_dot(normal, LIGHT) / vec3_length(normal);
        pen_colour(cairo, (Colour){colour.red * light, colour.green * light, colour.blue * light},
                   1);
        cairo_fill_preserve(cairo);
        pen_stroke(cairo, INK, 0.7, 0.5);
    }
}

// The marks stay with the ground, which has passed by `travelled`, so that a sliding foot shows.
static void draw_ground(cairo_t *cairo, Vec2 below, double cell_width, double travelled) {
    double reach = cell_width / 2 - MARK_LENGTH, spacing = MARK_SPACING * PIXELS_PER_METRE;
    pen_segment(cairo, (Vec2){below.x - reach, below.y}, (Vec2){below.x + reach, below.y});
    double shift = remainder(travelled * PIXELS_PER_METRE, spacing);
    for (int most = (int)(reach / spacing) + 1, mark = -most; mark <= most; mark++) {
        double x = mark * spacing - shift;
        if (fabs(x) <= reach)
            pen_segment(cairo, (Vec2){below.x + x, below.y},
                        (Vec2){below.x + x, below.y + MARK_LENGTH});
    }
    pen_stroke(cairo, INK, 1, 0.8);
}

// m. A body that lies needs more.
static double needed_width(Strip strip) {
    double width = NARROWEST_CELL;
    for (size_t i = 0; i < strip.count; i++) {
        SeenBox boxes[LINK_COUNT];
        see_boxes(&strip.frames[i], boxes);
        for (Link link = 0; link < LINK_COUNT; link++)
            for (int corner = 0; corner < BOX_CORNERS; corner++)
                width = greater(width, 2 * fabs(boxes[link].corners[corner].x));
    }
    return lesser(width, WIDEST_CELL);
}

double strip_draw(cairo_t *cairo, Strip strip, Vec2 corner, double width) {
    size_t most_columns = (size_t)greater(width / (needed_width(strip) * PIXELS_PER_METRE), 1);
    size_t rows = (strip.count + most_columns - 1) / most_columns;
    size_t columns = (strip.count + rows - 1) / rows;
    Vec2 cell = {width / (double)columns, HEADROOM * PIXELS_PER_METRE + CAPTION_HEIGHT};
    double travelled = 0;
    for (size_t i = 0; i < strip.count; i++) {
        const StripFrame *frame = &strip.frames[i], *before = i ? frame - 1 : frame;
        Vec2 step = vec3_ground(vec3_sub(frame->pose.position, before->pose.position));
        travelled += vec2_dot(step, frame->rightward);
        size_t row = i / columns, column = i % columns;
        Vec2 below = {corner.x + ((double)column + 0.5) * cell.x,
                      corner.y + (double)(row + 1) * cell.y - CAPTION_HEIGHT};
        draw_ground(cairo, below, cell.x, travelled);
        SeenBox boxes[LINK_COUNT];
        see_boxes(frame, boxes);
        for (Link link = 0; link < LINK_COUNT; link++)
            draw_box(cairo, &boxes[link], below);
        Label caption;
        snprintf(caption.text, sizeof caption.text, "%.2f s", frame->time);
        lettering_draw(cairo, caption.text, (Vec2){below.x, below.y + CAPTION_HEIGHT / 2},
                       (Lettering){FONT_TICK, .anchor = 0.5});
    }
    return corner.y + (double)rows * cell.y;
}
