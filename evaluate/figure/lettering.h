// Text on a figure. It may be NULL, of any length, and need not be valid UTF-8.
#pragma once

#include "evaluate/figure/figure.h"
#include "evaluate/figure/pen.h"

typedef enum { FONT_TITLE, FONT_HEADING, FONT_LABEL, FONT_NOTE, FONT_TICK } Font;

enum { LABEL_CAPACITY = 400 };

typedef struct {
    char text[LABEL_CAPACITY];
} Label;

typedef struct {
    Font font;
    double anchor; // the part of the text that stands at the point: 0 its start, 1 its end
    double room;   // longer text loses its middle; 0 for no limit
    double angle;  // radians, anticlockwise
} Lettering;

// "label (unit)"
Label lettering_axis_label(const Axis *axis);

double lettering_width(cairo_t *cairo, Font font, const char *text);
// `at` is half-way up the capitals.
void lettering_draw(cairo_t *cairo, const char *text, Vec2 at, Lettering lettering);
