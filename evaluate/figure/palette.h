// Colours that stay distinct for colour-blind readers and in greyscale.
#pragma once

#include <stddef.h>

typedef struct {
    double red, green, blue; // 0 to 1
} Colour;

// Okabe and Ito's eight colours, black first.
Colour palette_style(size_t style);
// A scale like viridis, from dark violet at 0 to yellow at 1.
Colour palette_scale(double share);

typedef struct {
    char text[sizeof "#rrggbb"];
} CssColour;

CssColour css_colour(Colour colour);
