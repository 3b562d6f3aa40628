#include "ingest/export/walkable.h"

#include "core/geos_box.h"
#include "core/text.h"

enum { MOST_GEOMETRIES = 12, DECIMALS = 6 };
static const double MARGIN = 2; // m

// Owns every geometry that is made on the way.
typedef struct {
    GEOSContextHandle_t geos;
    GEOSGeometry *made[MOST_GEOMETRIES];
    size_t count;
} Workshop;

static const GEOSGeometry *keep(Workshop *shop, GEOSGeometry *geometry) {
    if (geometry)
        shop->made[shop->count++] = geometry;
    return geometry;
}

// The union of the text's polygons. Like the functions below it gives NULL if GEOS fails.
static const GEOSGeometry *area_of(Workshop *shop, const char *wkt) {
    GEOSWKTReader *reader = GEOSWKTReader_create_r(shop->geos);
    const GEOSGeometry *read = keep(shop, GEOSWKTReader_read_r(shop->geos, reader, wkt));
    GEOSWKTReader_destroy_r(shop->geos, reader);
    const GEOSGeometry *whole = read ? keep(shop, GEOSUnaryUnion_r(shop->geos, read)) : NULL;
    // A buffer of no width drops points and lines, and mends what could not be united.
    return read ? keep(shop, GEOSBuffer_r(shop->geos, whole ? whole : read, 0, 1)) : NULL;
}

static Box including_geometry(const Workshop *shop, Box box, const GEOSGeometry *geometry) {
    Box own;
    bool has_extent = geometry && !GEOSisEmpty_r(shop->geos, geometry) &&
                      GEOSGeom_getXMin_r(shop->geos, geometry, &own.min.x) &&
                      GEOSGeom_getYMin_r(shop->geos, geometry, &own.min.y) &&
                      GEOSGeom_getXMax_r(shop->geos, geometry, &own.max.x) &&
                      GEOSGeom_getYMax_r(shop->geos, geometry, &own.max.y);
    return has_extent ? box_including(box_including(box, own.min), own.max) : box;
}

static const GEOSGeometry *rectangle_around(Workshop *shop, Box box) {
    double west = floor(box.min.x - MARGIN), south = floor(box.min.y - MARGIN);
    double east = ceil(box.max.x + MARGIN), north = ceil(box.max.y + MARGIN);
    return keep(shop, geos_box(shop->geos, (Box){{west, south}, {east, north}}));
}

static const GEOSGeometry *free_ground(Workshop *shop, const Dataset *dataset, Box tracks) {
    const GEOSGeometry *obstacles = dataset->obstacles ? area_of(shop, dataset->obstacles) : NULL;
    Box box = including_geometry(shop, tracks, obstacles);
    const GEOSGeometry *ground =
        dataset->walkable ? area_of(shop, dataset->walkable) : rectangle_around(shop, box);
    if (!ground || !dataset->obstacles)
        return ground;
    return obstacles ? keep(shop, GEOSDifference_r(shop->geos, ground, obstacles)) : NULL;
}

static const GEOSGeometry *largest_part(const Workshop *shop, const GEOSGeometry *whole) {
    const GEOSGeometry *largest = NULL;
    double most = 0;
    for (int i = 0; whole && i < GEOSGetNumGeometries_r(shop->geos, whole); i++) {
        const GEOSGeometry *part = GEOSGetGeometryN_r(shop->geos, whole, i);
        double size = 0;
        if (GEOSArea_r(shop->geos, part, &size) && size > most) {
            largest = part;
            most = size;
        }
    }
    return largest;
}

bool walkable_polygon(const Dataset *dataset, const Recording *recording, Walkable *area,
                      Error *error) {
    Workshop shop = {.geos = GEOS_init_r()};
    const GEOSGeometry *polygon =
        largest_part(&shop, free_ground(&shop, dataset, recording_bounds(recording)));
    *area = (Walkable){.bounds = including_geometry(&shop, box_empty(), polygon)};
    GEOSWKTWriter *writer = GEOSWKTWriter_create_r(shop.geos);
    GEOSWKTWriter_setOutputDimension_r(shop.geos, writer, 2); // newer versions would keep any z
    GEOSWKTWriter_setTrim_r(shop.geos, writer, true);
    GEOSWKTWriter_setRoundingPrecision_r(shop.geos, writer, DECIMALS);
    char *wkt = polygon ? GEOSWKTWriter_write_r(shop.geos, writer, polygon) : NULL;
    bool ok = wkt ? text_copy(&area->wkt, wkt, error)
                  : FAIL(error, "%s: its scene has no free ground to write; export another format",
                         dataset->name);
    GEOSFree_r(shop.geos, wkt);
    GEOSWKTWriter_destroy_r(shop.geos, writer);
    for (size_t i = 0; i < shop.count; i++)
        GEOSGeom_destroy_r(shop.geos, shop.made[i]);
    GEOS_finish_r(shop.geos);
    return ok;
}
