// Strokes and markers. Lengths are in CSS pixels, and y grows downwards.
#pragma once

#include "core/vec2.h"
#include "evaluate/figure/palette.h"

#include <cairo.h>

#define GREY(level) ((Colour){(level), (level), (level)})
#define INK GREY(0.13)
#define PAPER GREY(1)

typedef enum {
    MARKER_DOT,
    MARKER_SQUARE,
    MARKER_TRIANGLE,
    MARKER_DIAMOND,
    MARKER_RING,
    MARKER_CROSS,
} Marker;

void pen_colour(cairo_t *cairo, Colour colour, double opacity);
void pen_segment(cairo_t *cairo, Vec2 from, Vec2 to);
void pen_box(cairo_t *cairo, Box box);

// These three paint the current path and clear it.
void pen_fill(cairo_t *cairo, Colour colour, double opacity);
void pen_stroke(cairo_t *cairo, Colour colour, double opacity, double width);
void pen_stroke_style(cairo_t *cairo, size_t style); // with the style's dashes

Marker pen_marker_of(size_t style);
// Adds one marker to the path; pen_paint_markers then paints them all.
void pen_marker(cairo_t *cairo, Marker marker, Vec2 at, double radius);
void pen_paint_markers(cairo_t *cairo, Marker marker, size_t style);

// A line being added to the path without the points that nobody could see. Start with only `cairo`
// set. A point that is not finite breaks the line.
typedef struct {
    cairo_t *cairo;
    size_t count;       // points since the line began
    Vec2 anchor, last;  // the last point kept, and the last one given
    Vec2 heading;       // unit, or zero until the line has left the anchor
    double least, most; // the turns from `heading` that pass close to all points since the anchor
    double reach;       // of the farthest of those
} Polyline;

void polyline_add(Polyline *line, Vec2 point);
void polyline_end(Polyline *line);
