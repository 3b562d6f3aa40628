// Where a figure's titles, legend, panels and colour bar go.
#pragma once

#include "evaluate/figure/figure.h"

#include <cairo.h>

// Draws from the origin, and gives the size in pixels that the figure took.
bool layout_draw(cairo_t *cairo, const Figure *figure, Vec2 *size, Error *error);
