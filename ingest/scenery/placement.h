// Laying an image on the ground under the tracks.
#pragma once

#include "core/picture.h"
#include "ingest/scenery/image.h"
#include "ingest/tracks/homography.h"

// From pixels to metres and back. Both have a positive depth on the tracks' side of the horizon.
typedef struct {
    Homography to_ground, to_image;
} Projector;

Projector projector_of(Homography to_ground, const Recording *tracks);

// An image in two colours.
typedef struct {
    const Image *image;
    unsigned threshold; // of brightness, between its darkest pixel and its lightest
    double grey_share;  // of the pixels that are near neither
} Mask;

Mask mask_of(const Image *image);
bool mask_is_dark(const Mask *mask, uint32_t pixel);

// Shares of the samples.
typedef struct {
    double outside, on_dark, on_light;
} Coverage;

Coverage coverage_of(const Mask *mask, const Projector *projector, const Recording *tracks);

// The image seen from above, around `view`. Fails if none of it is there.
bool picture_from_above(const Image *image, const Projector *projector, Box view,
                        GroundPicture *picture, Error *error);
