#include "characterize/place/outlines.h"

#include "core/geos_box.h"
#include "core/memory.h"
#include "core/text.h"

// In cells, which keeps every corner exact. NULL on failure.
static GEOSGeometry *merged_cells(GEOSContextHandle_t geos, const Raster *raster,
                                  const bool *marked) {
    GEOSGeometry *all = GEOSGeom_createEmptyPolygon_r(geos);
    for (size_t row = 0; row < raster->rows; row++) {
        const bool *cells = marked + row * raster->columns;
        for (size_t first = 0, end = 0; all && first < raster->columns; first = ++end) {
            while (end < raster->columns && cells[end])
                end++;
            if (end == first)
                continue;
            GEOSGeometry *run =
                geos_box(geos, (Box){{(double)first, (double)row}, {(double)end, (double)row + 1}});
            GEOSGeometry *both = run ? GEOSUnion_r(geos, all, run) : NULL;
            GEOSGeom_destroy_r(geos, run);
            GEOSGeom_destroy_r(geos, all);
            all = both;
        }
    }
    return all;
}

static bool add_outline(GEOSContextHandle_t geos, const GEOSGeometry *polygon, const Raster *raster,
                        Outlines *outlines, Error *error) {
    const GEOSGeometry *ring = GEOSGetExteriorRing_r(geos, polygon);
    const GEOSCoordSequence *corners = ring ? GEOSGeom_getCoordSeq_r(geos, ring) : NULL;
    unsigned count = 0;
    if (!corners || !GEOSCoordSeq_getSize_r(geos, corners, &count))
        return FAIL(error, "GEOS could not outline an inferred obstacle");
    if (!RESERVE(outlines->items, outlines->capacity, outlines->count + 1, error))
        return false;
    char **text = &outlines->items[outlines->count++];
    *text = NULL;
    bool ok = text_copy(text, "POLYGON((", error);
    for (unsigned i = 0; ok && i < count; i++) {
        Vec2 corner = {0, 0};
        GEOSCoordSeq_getXY_r(geos, corners, i, &corner.x, &corner.y);
        corner = vec2_add_scaled(raster->origin, corner, raster->cell);
        ok = text_format(text, error, "%s%.1f %.1f%s", *text, corner.x, corner.y,
                         i + 1 < count ? ", " : "))");
    }
    return ok;
}

bool outlines_trace(const Raster *raster, const bool *marked, double least_area, Outlines *outlines,
                    Error *error) {
    const double tolerance = 1.2; // cells, which takes out the stairs of a slanting edge
    GEOSContextHandle_t geos = GEOS_init_r();
    if (!geos)
        return FAIL(error, "out of memory starting GEOS");
    GEOSGeometry *cells = merged_cells(geos, raster, marked);
    GEOSGeometry *plain = cells ? GEOSTopologyPreserveSimplify_r(geos, cells, tolerance) : NULL;
    bool ok = plain || FAIL(error, "GEOS could not join the cells of an inferred obstacle");
    for (int i = 0; ok && i < GEOSGetNumGeometries_r(geos, plain); i++) {
        const GEOSGeometry *polygon = GEOSGetGeometryN_r(geos, plain, i);
        double area = 0;
        if (GEOSArea_r(geos, polygon, &area) && area * raster->cell * raster->cell >= least_area)
            ok = add_outline(geos, polygon, raster, outlines, error);
    }
    GEOSGeom_destroy_r(geos, plain);
    GEOSGeom_destroy_r(geos, cells);
    GEOS_finish_r(geos);
    return ok;
}

void outlines_free(Outlines *outlines) {
    for (size_t i = 0; i < outlines->count; i++)
        free(outlines->items[i]);
    free(outlines->items);
    *outlines = (Outlines){0};
}
