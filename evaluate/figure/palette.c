#include "evaluate/figure/palette.h"

#include "core/memory.h"
#include "evaluate/figure/figure.h"

static Colour from_hex(unsigned hex) {
    return (Colour){(hex >> 16) / 255.0, (hex >> 8 & 0xff) / 255.0, (hex & 0xff) / 255.0};
}

Colour palette_style(size_t style) {
    static const unsigned COLOURS[STYLE_COUNT] = {0x000000, 0x0072b2, 0xd55e00, 0x009e73,
                                                  0xcc79a7, 0xe69f00, 0x56b4e9, 0xf0e442};
    return from_hex(COLOURS[style % STYLE_COUNT]);
}

Colour palette_scale(double share) {
    static const unsigned STOPS[] = {0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                     0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
    size_t spans = COUNT_OF(STOPS) - 1;
    double position = clamp(share, 0, 1) * (double)spans;
    size_t below = (size_t)lesser(position, (double)spans - 1);
    Colour a = from_hex(STOPS[below]), b = from_hex(STOPS[below + 1]);
    double part = position - (double)below;
    return (Colour){a.red + part * (b.red - a.red), a.green + part * (b.green - a.green),
                    a.blue + part * (b.blue - a.blue)};
}

static unsigned char channel(double share) {
    return (unsigned char)lround(255 * share);
}

CssColour css_colour(Colour colour) {
    CssColour css;
    snprintf(css.text, sizeof css.text, "#%02x%02x%02x", channel(colour.red), channel(colour.green),
             channel(colour.blue));
    return css;
}
