#include "evaluate/field/shapes.h"

#include "evaluate/field/geometry.h"

typedef struct {
    const char *flag, *example;
    int type, multiple_type;
} ShapeKind;

static const ShapeKind AREA = {"--area", "POLYGON((0 0, 2 0, 2 3, 0 3, 0 0))", GEOS_POLYGON,
                               GEOS_MULTIPOLYGON};
static const ShapeKind LINE = {"--line", "LINESTRING(0 0, 2 0)", GEOS_LINESTRING,
                               GEOS_MULTILINESTRING};
static const double LARGEST_SIZE = 1e18;

// `size` is an area's square metres or a line's metres.
static const char *flaw_of(Geos *geos, const GEOSGeometry *shape, const ShapeKind *kind,
                           double *size) {
    if (!shape)
        return geos->problem.message;
    int type = GEOSGeomTypeId_r(geos->handle, shape);
    if (type != kind->type && type != kind->multiple_type)
        return "it is another kind of shape";
    (kind->type == GEOS_POLYGON ? GEOSArea_r : GEOSLength_r)(geos->handle, shape, size);
    if (kind->type == GEOS_POLYGON && GEOSisValid_r(geos->handle, shape) != 1)
        return "its edges cross or coincide";
    return *size > 0 && *size < LARGEST_SIZE ? NULL : "it is empty or has no finite size";
}

static bool read_shape(Geos *geos, const char *wkt, const ShapeKind *kind, Outline *outline,
                       double *size, Error *error) {
    if (!wkt_check_brackets(wkt, error))
        return FAIL_AT(error, "%s", kind->flag);
    GEOSWKTReader *reader = GEOSWKTReader_create_r(geos->handle);
    GEOSGeometry *shape = GEOSWKTReader_read_r(geos->handle, reader, wkt);
    GEOSWKTReader_destroy_r(geos->handle, reader);
    const char *flaw = flaw_of(geos, shape, kind, size);
    bool ok =
        flaw ? FAIL(error, "%s: %s; write it in metres like '%s'", kind->flag, flaw, kind->example)
             : geometry_trace(geos, shape, outline, error);
    geometry_free(geos, shape);
    return ok;
}

static bool measure_walkable_part(Geos *geos, const char *flag, const Outline *outline,
                                  const Scene *scene, double *size, Error *error) {
    GEOSGeometry *area = geometry_enclosed(geos, outline);
    GEOSGeometry *ground = geometry_free_ground(geos, scene, box_grown(outline->bounds, 1), error);
    GEOSGeometry *part = area && ground ? GEOSIntersection_r(geos->handle, area, ground) : NULL;
    *size = geometry_size(geos, part);
    geometry_free(geos, area);
    geometry_free(geos, ground);
    geometry_free(geos, part);
    return !isnan(*size) || FAIL(error, "%s: cannot lay it over the scene: %s; simplify it", flag,
                                 geos->problem.message);
}

bool shapes_read(const FieldSetup *setup, Field *field, Error *error) {
    Geos geos;
    bool ok = geos_open(&geos, (Vec2){0}, error);
    if (ok && setup->area)
        ok = read_shape(&geos, setup->area, &AREA, &field->area, &field->area_size, error) &&
             measure_walkable_part(&geos, AREA.flag, &field->area, &field->scene,
                                   &field->walkable_size, error);
    if (ok && setup->line)
        ok = read_shape(&geos, setup->line, &LINE, &field->line, &field->line_length, error);
    geos_close(&geos);
    return ok;
}

bool shape_read_area(const char *flag, const char *wkt, const Scene *scene, Outline *outline,
                     double *walkable_size, Error *error) {
    ShapeKind kind = AREA;
    kind.flag = flag;
    Geos geos;
    double size = 0;
    bool ok = geos_open(&geos, (Vec2){0}, error) &&
              read_shape(&geos, wkt, &kind, outline, &size, error) &&
              measure_walkable_part(&geos, flag, outline, scene, walkable_size, error);
    geos_close(&geos);
    return ok;
}
