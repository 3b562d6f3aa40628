// The boxes that detectors draw round people in an image, whose y points down.
#pragma once

#include "core/vec2.h"

enum { BOX_NUMBERS = 4 };

typedef enum { NO_BOX, BOX_TWO_CORNERS, BOX_CORNER_AND_SIZE, BOX_CENTRE_AND_SIZE } BoxForm;

// The feet are at the middle of the lower edge. The centre suits a camera that looks straight down.
typedef enum { BOX_AT_USUAL, BOX_AT_FEET, BOX_AT_CENTRE } BoxPoint;

// `pixels` is what the numbers count in: (1, 1), or the image's size where they are fractions of
// it. NaN for a box without a size, which stands in for none.
static inline Vec2 box_locate(const double numbers[BOX_NUMBERS], BoxForm form, BoxPoint point,
                              Vec2 pixels) {
    Vec2 first = {numbers[0], numbers[1]}, size = {numbers[2], numbers[3]};
    Vec2 middle = form == BOX_TWO_CORNERS ? vec2_add(vec2_scale(first, 0.5), vec2_scale(size, 0.5))
                  : form == BOX_CENTRE_AND_SIZE ? first
                                                : vec2_add_scaled(first, size, 0.5);
    double foot = form == BOX_TWO_CORNERS       ? greater(first.y, size.y)
                  : form == BOX_CENTRE_AND_SIZE ? first.y + size.y / 2
                                                : first.y + size.y;
    if (form == BOX_TWO_CORNERS ? first.x == size.x && first.y == size.y
                                : size.x <= 0 && size.y <= 0)
        return (Vec2){NAN, NAN};
    return (Vec2){middle.x * pixels.x, (point == BOX_AT_CENTRE ? middle.y : foot) * pixels.y};
}
