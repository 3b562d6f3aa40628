// Projective maps of the plane, such as from a camera's image to the ground.
#pragma once

#include "core/recording.h"
#include "ingest/text/number.h"

// (x, y) goes to (a / c, b / c), where (a, b, c) is the matrix times (x, y, 1).
typedef struct {
    double rows[3][3];
} Homography;

static inline Homography homography_scaling(double factor) {
    return (Homography){{{factor, 0, 0}, {0, factor, 0}, {0, 0, 1}}};
}
// Exact where a factor of 0.01 is not.
static inline Homography homography_dividing(double divisor) {
    return (Homography){{{1, 0, 0}, {0, 1, 0}, {0, 0, divisor}}};
}

// Nine numbers, row by row.
bool homography_read(const char *path, Homography *map, Error *error);
// Whether it turns left into right, near the origin.
bool homography_mirrors(const Homography *map);
// The map that takes (x, y) where this one takes (y, x).
Homography homography_swapped(Homography map);
bool homography_apply(const Homography *map, Recording *recording, Error *error);
// NaN where the depth is not positive, which is beyond the horizon.
Vec2 homography_map(const Homography *map, Vec2 at);
Homography homography_inverse(const Homography *map);

// Nine numbers, as homography_read takes them.
typedef struct {
    char text[9 * sizeof(NumberText)];
} HomographyText;
HomographyText homography_text(const Homography *map);
