// Frames of a body, drawn as shaded boxes.
#pragma once

#include "evaluate/figure/lettering.h"

// In full light.
Colour strip_link_colour(Link link);

// Returns where it ends below `corner`, its top left.
double strip_draw(cairo_t *cairo, Strip strip, Vec2 corner, double width);
