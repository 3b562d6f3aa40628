// Between outlines and GEOS. A function that makes a geometry returns NULL if GEOS failed, or if it
// was given NULL, so that a chain of them needs one check at its end.
#pragma once

#include "core/error.h"
#include "core/scene.h"
#include "evaluate/field/outline.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

// For one thread. It must not move while open.
typedef struct {
    GEOSContextHandle_t handle;
    Vec2 origin;   // what GEOS sees as (0, 0), which keeps far-off coordinates precise
    Error problem; // GEOS's last complaint
} Geos;

bool geos_open(Geos *geos, Vec2 origin, Error *error);
void geos_close(Geos *geos);
void geometry_free(Geos *geos, GEOSGeometry *geometry);

GEOSGeometry *geometry_point(Geos *geos, Vec2 point);
GEOSGeometry *geometry_line(Geos *geos, const Vec2 *points, size_t count);
// The last corner repeats the first.
GEOSGeometry *geometry_polygon(Geos *geos, const Vec2 *corners, size_t count);
// What the outline's rings enclose, less its holes.
GEOSGeometry *geometry_enclosed(Geos *geos, const Outline *outline);
// Open ground ends at `bounds`.
GEOSGeometry *geometry_free_ground(Geos *geos, const Scene *scene, Box bounds, Error *error);

double geometry_size(Geos *geos, const GEOSGeometry *geometry); // m^2
// Adds the geometry's lines and rings to the outline.
bool geometry_trace(Geos *geos, const GEOSGeometry *geometry, Outline *outline, Error *error);
