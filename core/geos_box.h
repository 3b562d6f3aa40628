// A box as GEOS's polygon. GEOS has its own call for that only from 3.11 on.
#pragma once

#include "core/vec2.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

// NULL on failure.
static inline GEOSGeometry *geos_box(GEOSContextHandle_t geos, Box box) {
    enum { RING_POINTS = 5 };
    Vec2 min = box.min, max = box.max;
    const double ring[] = {min.x, min.y, max.x, min.y, max.x, max.y, min.x, max.y, min.x, min.y};
    GEOSCoordSequence *points =
        GEOSCoordSeq_copyFromBuffer_r(geos, ring, RING_POINTS, false, false);
    GEOSGeometry *shell = points ? GEOSGeom_createLinearRing_r(geos, points) : NULL;
    return shell ? GEOSGeom_createPolygon_r(geos, shell, NULL, 0) : NULL;
}
