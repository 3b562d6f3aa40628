// From WKT to walls, by way of GEOS.
#include "core/memory.h"
#include "core/scene.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <stdio.h>
#include <string.h>

enum { DEEPEST_NESTING = 16 };
static const double FARTHEST_COORDINATE = 1e9; // m
static const double SHORTEST_WALL = 1e-6;      // m
static const double LINE_THICKNESS = 0.1;      // m, of an obstacle given as a line or point

typedef struct {
    GEOSContextHandle_t geos;
    char complaint[256]; // the latest from GEOS
    Scene *scene;
    size_t capacity; // of the scene's walls
    Error *error;
} Builder;

static void keep_complaint(const char *message, void *data) {
    Builder *builder = data;
    snprintf(builder->complaint, sizeof builder->complaint, "%s", message);
}

static void discard(const Builder *builder, GEOSGeometry *geometry) {
    if (geometry)
        GEOSGeom_destroy_r(builder->geos, geometry);
}

// Replaces a geometry with the result of an operation on it, which is NULL if that failed.
static bool replace(Builder *builder, GEOSGeometry **geometry, GEOSGeometry *result) {
    discard(builder, *geometry);
    *geometry = result;
    return result || FAIL(builder->error, "%s; give WKT such as POLYGON((0 0, 4 0, 4 3, 0 0))",
                          builder->complaint);
}

// GEOS parses by recursion, and overlooks whatever follows the first geometry.
bool wkt_check_brackets(const char *wkt, Error *error) {
    int depth = 0;
    for (const char *at = wkt; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth > DEEPEST_NESTING)
            return FAIL(error,
                        "brackets are nested too deeply; list the polygons in one collection");
        if (*at == ')' && depth == 0 && at[1 + strspn(at + 1, " \t\r\n;")])
            return FAIL(error, "text follows the geometry; put several in a MULTIPOLYGON or a "
                               "GEOMETRYCOLLECTION");
    }
    return true;
}

static int is_on_earth(double *x, double *y, void *all) {
    *(bool *)all &= fabs(*x) <= FARTHEST_COORDINATE && fabs(*y) <= FARTHEST_COORDINATE;
    return 1;
}

static bool check_coordinates(Builder *builder, const GEOSGeometry *geometry) {
    bool all = true;
    discard(builder, GEOSGeom_transformXY_r(builder->geos, geometry, is_on_earth, &all));
    return all || FAIL(builder->error, "a coordinate is not a number within 1e9; give metres");
}

// Appends the area that each simple part of the geometry covers.
static bool collect_areas(Builder *builder, const GEOSGeometry *geometry, bool lines_allowed,
                          GEOSGeometry **areas, unsigned *count) {
    GEOSContextHandle_t geos = builder->geos;
    int type = GEOSGeomTypeId_r(geos, geometry);
    if (GEOSisEmpty_r(geos, geometry))
        return true;
    if (type >= GEOS_MULTIPOINT && type <= GEOS_GEOMETRYCOLLECTION) {
        for (int i = 0; i < GEOSGetNumGeometries_r(geos, geometry); i++)
            if (!collect_areas(builder, GEOSGetGeometryN_r(geos, geometry, i), lines_allowed, areas,
                               count))
                return false;
        return true;
    }
    GEOSGeometry *area = NULL;
    if (type == GEOS_POLYGON) {
        char *flaw = GEOSisValidReason_r(geos, geometry);
        bool valid = GEOSisValid_r(geos, geometry) == 1;
        if (!valid)
            error_set(builder->error, "a polygon is not valid (%s); correct its outline there",
                      flaw ? flaw : builder->complaint);
        GEOSFree_r(geos, flaw);
        if (!valid || !replace(builder, &area, GEOSGeom_clone_r(geos, geometry)))
            return false;
    } else if ((type == GEOS_LINESTRING || type == GEOS_POINT) && lines_allowed) {
        if (!replace(builder, &area,
                     GEOSBufferWithStyle_r(geos, geometry, LINE_THICKNESS / 2, 1,
                                           GEOSBUF_CAP_SQUARE, GEOSBUF_JOIN_MITRE, 2)))
            return false;
    } else {
        return FAIL(builder->error, "a part has no area; give polygons");
    }
    areas[(*count)++] = area;
    return true;
}

static bool read_area(Builder *builder, const char *wkt, bool lines_allowed, GEOSGeometry **area) {
    GEOSContextHandle_t geos = builder->geos;
    GEOSWKTReader *reader = GEOSWKTReader_create_r(geos);
    GEOSGeometry **parts = NULL;
    unsigned count = 0;
    bool ok = wkt_check_brackets(wkt, builder->error) &&
              replace(builder, area, GEOSWKTReader_read_r(geos, reader, wkt)) &&
              check_coordinates(builder, *area) &&
              ALLOCATE(parts, (size_t)GEOSGetNumCoordinates_r(geos, *area), builder->error) &&
              collect_areas(builder, *area, lines_allowed, parts, &count);
    for (unsigned i = 0; !ok && i < count; i++)
        discard(builder, parts[i]);
    ok = ok &&
         replace(builder, area,
                 GEOSGeom_createCollection_r(geos, GEOS_GEOMETRYCOLLECTION, parts, count)) &&
         replace(builder, area, GEOSUnaryUnion_r(geos, *area));
    free((void *)parts);
    GEOSWKTReader_destroy_r(geos, reader);
    return ok;
}

// Joins up the walls from `first` on, of which only `from` is set.
static bool close_outline(Scene *scene, size_t first, Error *error) {
    size_t count = scene->wall_count - first;
    for (size_t i = 0; i < count; i++) {
        Wall *wall = &scene->walls[first + i];
        wall->previous = (uint32_t)(first + (i + count - 1) % count);
        wall->next = (uint32_t)(first + (i + 1) % count);
        wall->to = scene->walls[wall->next].from;
        wall->direction = vec2_direction(vec2_sub(wall->to, wall->from), (Vec2){1, 0});
        scene->bounds = box_including(scene->bounds, wall->from);
        Segment segment = {wall->from, wall->to, (uint32_t)(first + i)};
        if (!segment_tree_add(&scene->index, segment, error))
            return false;
    }
    return true;
}

static void mark_if_object(Scene *scene, size_t first) {
    Box box = box_empty();
    for (size_t i = first; i < scene->wall_count; i++)
        box = box_including(box, scene->walls[i].from);
    bool small = greater(box.max.x - box.min.x, box.max.y - box.min.y) <= WIDEST_OBJECT;
    for (size_t i = first; i < scene->wall_count; i++)
        scene->walls[i].of_object = small;
}

static bool add_outline(Builder *builder, const GEOSGeometry *ring, bool solid_inside) {
    Scene *scene = builder->scene;
    const GEOSCoordSequence *points = GEOSGeom_getCoordSeq_r(builder->geos, ring);
    unsigned count = 0;
    char anticlockwise = 0;
    if (!GEOSCoordSeq_getSize_r(builder->geos, points, &count) || count < 4 ||
        !GEOSCoordSeq_isCCW_r(builder->geos, points, &anticlockwise))
        return true;
    size_t first = scene->wall_count;
    if (!RESERVE(scene->walls, builder->capacity, first + count, builder->error))
        return false;
    for (unsigned i = 0; i + 1 < count; i++) {
        Vec2 at;
        unsigned index = (anticlockwise != 0) == solid_inside ? i : count - 1 - i;
        GEOSCoordSeq_getXY_r(builder->geos, points, index, &at.x, &at.y);
        if (i == 0 ||
            (vec2_distance(at, scene->walls[first].from) >= SHORTEST_WALL &&
             vec2_distance(at, scene->walls[scene->wall_count - 1].from) >= SHORTEST_WALL))
            scene->walls[scene->wall_count++] = (Wall){.from = at};
    }
    if (scene->wall_count - first < 3)
        scene->wall_count = first;
    if (solid_inside)
        mark_if_object(scene, first);
    return close_outline(scene, first, builder->error);
}

// `area` is the free ground of an enclosed scene, and the solid ground of an open one.
static bool add_outlines(Builder *builder, const GEOSGeometry *area) {
    GEOSContextHandle_t geos = builder->geos;
    bool solid = !builder->scene->enclosed, ok = true;
    for (int i = 0; ok && i < GEOSGetNumGeometries_r(geos, area); i++) {
        const GEOSGeometry *polygon = GEOSGetGeometryN_r(geos, area, i);
        if (GEOSGeomTypeId_r(geos, polygon) != GEOS_POLYGON)
            continue;
        ok = add_outline(builder, GEOSGetExteriorRing_r(geos, polygon), solid);
        for (int hole = 0; ok && hole < GEOSGetNumInteriorRings_r(geos, polygon); hole++)
            ok = add_outline(builder, GEOSGetInteriorRingN_r(geos, polygon, hole), !solid);
    }
    return ok;
}

static bool build(const char *walkable_wkt, const char *obstacles_wkt, const char *obstacles_label,
                  Scene *scene, Error *error) {
    *scene = (Scene){.enclosed = walkable_wkt != NULL, .bounds = box_empty()};
    if (!walkable_wkt && !obstacles_wkt)
        return true;
    Builder builder = {.geos = GEOS_init_r(), .scene = scene, .error = error};
    GEOSContext_setErrorMessageHandler_r(builder.geos, keep_complaint, &builder);
    GEOSGeometry *walkable = NULL, *obstacles = NULL;
    bool ok = (!walkable_wkt || read_area(&builder, walkable_wkt, false, &walkable) ||
               FAIL_AT(error, "walkable area")) &&
              (!obstacles_wkt || read_area(&builder, obstacles_wkt, true, &obstacles) ||
               FAIL_AT(error, "%s", obstacles_label));
    if (ok && walkable && obstacles)
        ok = replace(&builder, &walkable, GEOSDifference_r(builder.geos, walkable, obstacles));
    ok = ok && add_outlines(&builder, walkable ? walkable : obstacles) &&
         segment_tree_build(&scene->index, error);
    if (ok && scene->enclosed && scene->wall_count == 0)
        ok = FAIL(error, "the scene has no free ground; give a walkable area that the obstacles do "
                         "not cover");
    discard(&builder, walkable);
    discard(&builder, obstacles);
    GEOS_finish_r(builder.geos);
    if (!ok)
        scene_free(scene);
    return ok;
}

bool scene_create(const char *walkable_wkt, const char *obstacles_wkt, Scene *scene, Error *error) {
    return build(walkable_wkt, obstacles_wkt, "obstacles", scene, error);
}

bool scene_create_shape(const char *label, const char *wkt, Scene *scene, Error *error) {
    return build(NULL, wkt, label, scene, error);
}

void scene_free(Scene *scene) {
    free(scene->walls);
    segment_tree_free(&scene->index);
    *scene = (Scene){.bounds = box_empty()};
}
