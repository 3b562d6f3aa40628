// PNG and JPEG files as pixels.
#pragma once

#include "core/file.h"
#include "core/vec2.h"
#include "ingest/text/span.h"

#include <stdint.h>

enum { MAX_IMAGE_SIDE = 16384, MAX_IMAGE_PIXELS = 64 * 1000 * 1000 };

// Zero is none. Release it by freeing its pixels.
typedef struct {
    uint32_t *pixels; // [height][width] of 0xRRGGBB, the top row first; what was clear is white
    size_t width, height;
} Image;

// Also the kinds that image_decode only refuses by name.
bool image_recognise(Span file);
// `image` is zero; release it even after a failure. Messages leave it to the caller to name the
// file.
bool image_decode(Span file, Image *image, Error *error);

// NULL outside it. The pixel in column i covers x from i to i + 1.
static inline const uint32_t *image_pixel(const Image *image, Vec2 at) {
    bool inside =
        at.x >= 0 && at.y >= 0 && at.x < (double)image->width && at.y < (double)image->height;
    return inside ? &image->pixels[(size_t)at.y * image->width + (size_t)at.x] : NULL;
}
