// A camera frame or floor plan laid on the ground, to be drawn behind tracks.
#pragma once

#include "core/file.h"
#include "core/vec2.h"

// Zero is no picture. Release it by freeing its bytes.
typedef struct {
    Bytes png;  // seen from above, its top row at bounds.max.y; clear where the source has no pixel
    Box bounds; // m
} GroundPicture;
