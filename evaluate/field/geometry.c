#include "evaluate/field/geometry.h"

#include "core/memory.h"

static void keep_problem(const char *message, void *geos) {
    error_set(&((Geos *)geos)->problem, "%s", message);
}

bool geos_open(Geos *geos, Vec2 origin, Error *error) {
    *geos = (Geos){.handle = GEOS_init_r(), .origin = origin};
    if (!geos->handle)
        return FAIL(error, "out of memory starting GEOS");
    GEOSContext_setErrorMessageHandler_r(geos->handle, keep_problem, geos);
    return true;
}

void geos_close(Geos *geos) {
    if (geos->handle)
        GEOS_finish_r(geos->handle);
    geos->handle = NULL;
}

void geometry_free(Geos *geos, GEOSGeometry *geometry) {
    if (geometry)
        GEOSGeom_destroy_r(geos->handle, geometry);
}

static GEOSCoordSequence *sequence_of(Geos *geos, const Vec2 *points, size_t count) {
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos->handle, (unsigned)count, 2);
    for (unsigned i = 0; sequence && i < count; i++) {
        Vec2 local = vec2_sub(points[i], geos->origin);
        GEOSCoordSeq_setXY_r(geos->handle, sequence, i, local.x, local.y);
    }
    return sequence;
}

GEOSGeometry *geometry_point(Geos *geos, Vec2 point) {
    Vec2 local = vec2_sub(point, geos->origin);
    return GEOSGeom_createPointFromXY_r(geos->handle, local.x, local.y);
}

GEOSGeometry *geometry_line(Geos *geos, const Vec2 *points, size_t count) {
    GEOSCoordSequence *sequence = sequence_of(geos, points, count);
    return sequence ? GEOSGeom_createLineString_r(geos->handle, sequence) : NULL;
}

GEOSGeometry *geometry_polygon(Geos *geos, const Vec2 *corners, size_t count) {
    GEOSCoordSequence *sequence = sequence_of(geos, corners, count);
    GEOSGeometry *ring = sequence ? GEOSGeom_createLinearRing_r(geos->handle, sequence) : NULL;
    return ring ? GEOSGeom_createPolygon_r(geos->handle, ring, NULL, 0) : NULL;
}

// A point is enclosed if an odd number of rings go round it.
GEOSGeometry *geometry_enclosed(Geos *geos, const Outline *outline) {
    GEOSGeometry *enclosed = GEOSGeom_createEmptyPolygon_r(geos->handle);
    for (size_t first = 0, end = 0; enclosed && first < outline->count; first = ++end) {
        while (end < outline->count && !isnan(outline->points[end].x))
            end++;
        GEOSGeometry *ring = geometry_polygon(geos, outline->points + first, end - first);
        GEOSGeometry *both = ring ? GEOSSymDifference_r(geos->handle, enclosed, ring) : NULL;
        geometry_free(geos, ring);
        geometry_free(geos, enclosed);
        enclosed = both;
    }
    return enclosed;
}

static bool trace_walls(const Scene *scene, Outline *outline, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < scene->wall_count; i++) {
        const Wall *wall = &scene->walls[i];
        if (wall->previous >= i)
            ok = outline_begin_part(outline, error) && outline_add(outline, wall->from, error);
        ok = ok && outline_add(outline, wall->to, error);
    }
    return ok;
}

GEOSGeometry *geometry_free_ground(Geos *geos, const Scene *scene, Box bounds, Error *error) {
    Outline walls = {0};
    GEOSGeometry *walled =
        trace_walls(scene, &walls, error) ? geometry_enclosed(geos, &walls) : NULL;
    outline_free(&walls);
    if (!walled || scene->enclosed)
        return walled;
    const Vec2 corners[] = {bounds.min,
                            {bounds.max.x, bounds.min.y},
                            bounds.max,
                            {bounds.min.x, bounds.max.y},
                            bounds.min};
    GEOSGeometry *all = geometry_polygon(geos, corners, COUNT_OF(corners));
    GEOSGeometry *ground = all ? GEOSDifference_r(geos->handle, all, walled) : NULL;
    geometry_free(geos, all);
    geometry_free(geos, walled);
    return ground;
}

double geometry_size(Geos *geos, const GEOSGeometry *geometry) {
    double size = 0;
    return geometry && GEOSArea_r(geos->handle, geometry, &size) ? size : NAN;
}

static bool trace_line(Geos *geos, const GEOSGeometry *line, Outline *outline, Error *error) {
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(geos->handle, line);
    unsigned count = 0;
    GEOSCoordSeq_getSize_r(geos->handle, sequence, &count);
    bool ok = count == 0 || outline_begin_part(outline, error);
    for (unsigned i = 0; ok && i < count; i++) {
        Vec2 local = {0};
        GEOSCoordSeq_getXY_r(geos->handle, sequence, i, &local.x, &local.y);
        ok = outline_add(outline, vec2_add(local, geos->origin), error);
    }
    return ok;
}

bool geometry_trace(Geos *geos, const GEOSGeometry *geometry, Outline *outline, Error *error) {
    GEOSContextHandle_t handle = geos->handle;
    bool ok = true;
    for (int p = 0; ok && p < GEOSGetNumGeometries_r(handle, geometry); p++) {
        const GEOSGeometry *part = GEOSGetGeometryN_r(handle, geometry, p);
        int type = GEOSGeomTypeId_r(handle, part);
        if (type == GEOS_LINESTRING)
            ok = trace_line(geos, part, outline, error);
        if (type != GEOS_POLYGON)
            continue;
        ok = trace_line(geos, GEOSGetExteriorRing_r(handle, part), outline, error);
        for (int hole = 0; ok && hole < GEOSGetNumInteriorRings_r(handle, part); hole++)
            ok = trace_line(geos, GEOSGetInteriorRingN_r(handle, part, hole), outline, error);
    }
    return ok;
}
