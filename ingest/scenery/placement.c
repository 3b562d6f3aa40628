#include "ingest/scenery/placement.h"

#include "core/memory.h"

#include <cairo.h>

enum { LONGEST_SIDE = 1024, PROBES = 100 * 1000, SUBSAMPLES = 3, CHANNELS = 3, FULL = 255 };

Projector projector_of(Homography to_ground, const Recording *tracks) {
    Projector projector = {to_ground, homography_inverse(&to_ground)};
    if (isnan(homography_map(&projector.to_image, tracks->tracks[0].samples[0].at).x))
        for (size_t i = 0; i < 3; i++)
            for (size_t k = 0; k < 3; k++) {
                projector.to_ground.rows[i][k] *= -1;
                projector.to_image.rows[i][k] *= -1;
            }
    return projector;
}

static unsigned channel_of(uint32_t pixel, size_t channel) {
    return pixel >> (8 * channel) & FULL;
}

static unsigned brightness(uint32_t pixel) {
    return (channel_of(pixel, 0) + channel_of(pixel, 1) + channel_of(pixel, 2)) / CHANNELS;
}

Mask mask_of(const Image *image) {
    size_t counts[FULL + 1] = {0}, total = image->width * image->height, grey = 0;
    for (size_t i = 0; i < total; i++)
        counts[brightness(image->pixels[i])]++;
    unsigned least = 0, most = FULL;
    while (counts[least] == 0)
        least++;
    while (counts[most] == 0)
        most--;
    unsigned quarter = (most - least) / 4;
    for (unsigned level = least + quarter + 1; level + quarter < most; level++)
        grey += counts[level];
    return (Mask){image, (least + most + 1) / 2, (double)grey / (double)total};
}

bool mask_is_dark(const Mask *mask, uint32_t pixel) {
    return brightness(pixel) < mask->threshold;
}

Coverage coverage_of(const Mask *mask, const Projector *projector, const Recording *tracks) {
    size_t stride = recording_sample_count(tracks) / PROBES + 1, next = 0;
    double outside = 0, dark = 0, all = 0;
    for (const Track *track = tracks->tracks; track < tracks->tracks + tracks->count; track++) {
        for (; next < track->count; next += stride, all++) {
            const uint32_t *pixel = image_pixel(
                mask->image, homography_map(&projector->to_image, track->samples[next].at));
            outside += !pixel;
            dark += pixel && mask_is_dark(mask, *pixel);
        }
        next -= track->count;
    }
    return (Coverage){outside / all, dark / all, (all - outside - dark) / all};
}

// Everywhere, if it shows the horizon.
static Box ground_shown(const Image *image, const Projector *projector) {
    double width = (double)image->width, height = (double)image->height;
    const Vec2 corners[] = {{0, 0}, {width, 0}, {0, height}, {width, height}};
    Box box = box_empty();
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        Vec2 at = homography_map(&projector->to_ground, corners[i]);
        if (isnan(at.x))
            return (Box){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
        box = box_including(box, at);
    }
    return box;
}

// The mean colour of the cell with this top left corner, in Cairo's premultiplied ARGB.
static uint32_t colour_of_cell(const Image *image, const Projector *projector, Vec2 corner,
                               Vec2 cell) {
    unsigned sums[CHANNELS + 1] = {0};
    for (int down = 0; down < SUBSAMPLES; down++)
        for (int across = 0; across < SUBSAMPLES; across++) {
            Vec2 at = {corner.x + cell.x * (across + 0.5) / SUBSAMPLES,
                       corner.y - cell.y * (down + 0.5) / SUBSAMPLES};
            const uint32_t *pixel = image_pixel(image, homography_map(&projector->to_image, at));
            for (size_t i = 0; pixel && i <= CHANNELS; i++)
                sums[i] += i < CHANNELS ? channel_of(*pixel, i) : FULL;
        }
    uint32_t colour = 0;
    for (size_t i = 0; i <= CHANNELS; i++)
        colour |= sums[i] / (SUBSAMPLES * SUBSAMPLES) << (8 * i);
    return colour;
}

static cairo_status_t append_to_bytes(void *bytes, const unsigned char *data, unsigned size) {
    Error no_memory;
    return bytes_append(bytes, (const char *)data, size, &no_memory) ? CAIRO_STATUS_SUCCESS
                                                                     : CAIRO_STATUS_NO_MEMORY;
}

bool picture_from_above(const Image *image, const Projector *projector, Box view,
                        GroundPicture *picture, Error *error) {
    Box box = picture->bounds = box_intersection(view, ground_shown(image, projector));
    Vec2 size = vec2_sub(box.max, box.min);
    if (!(size.x > 0 && size.y > 0))
        return FAIL(error,
                    "it shows none of the ground near the tracks; check its scale or homography");
    // Twice the source's own pixels keep their edges where perspective stretches them.
    double longest = lesser(LONGEST_SIDE, 2 * greater((double)image->width, (double)image->height));
    double per_metre = longest / greater(size.x, size.y);
    size_t width = (size_t)greater(1, round(size.x * per_metre)),
           height = (size_t)greater(1, round(size.y * per_metre));
    Vec2 cell = {size.x / (double)width, size.y / (double)height};
    uint32_t *pixels = NULL;
    if (!ALLOCATE(pixels, width * height, error))
        return false;
    for (size_t row = 0; row < height; row++)
        for (size_t column = 0; column < width; column++)
            pixels[row * width + column] = colour_of_cell(
                image, projector,
                (Vec2){box.min.x + (double)column * cell.x, box.max.y - (double)row * cell.y},
                cell);
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((unsigned char *)pixels, CAIRO_FORMAT_ARGB32,
                                            (int)width, (int)height, (int)(width * sizeof *pixels));
    cairo_status_t status =
        cairo_surface_write_to_png_stream(surface, append_to_bytes, &picture->png);
    cairo_surface_destroy(surface);
    free(pixels);
    return status == CAIRO_STATUS_SUCCESS ||
           FAIL(error, "cannot lay it on the ground: %s", cairo_status_to_string(status));
}
