#include "evaluate/field/voronoi.h"

#include "core/memory.h"
#include "evaluate/field/diagram.h"

// The cut-off is the polygon of this many corners inside its circle, as in JPSreport and PedPy.
enum { CUTOFF_CORNERS = 12 };

// An area often runs along a wall, and so along a trimmed cell's edge to within rounding. Unless
// both are snapped to a grid, GEOS can then find no overlap at all.
static const double OVERLAY_GRID = 0x1p-27; // m

// Geometry that cells are trimmed to.
typedef struct {
    GEOSGeometry *shape;
    const GEOSPreparedGeometry *prepared;
} Stencil;

struct Voronoi {
    Geos geos;
    Diagram diagram;
    Stencil ground, area;
    Box area_bounds;
    bool area_is_box;
    VoronoiCell *cells; // [capacity], whose outlines are reused from frame to frame
    size_t capacity;
};

static bool geos_failed(const Geos *geos, Error *error) {
    return FAIL(error, "cannot trim Voronoi cells: %s; try --method classic",
                geos->problem.message);
}

static bool stencil_create(Geos *geos, GEOSGeometry *shape, Stencil *stencil, Error *error) {
    *stencil = (Stencil){shape, shape ? GEOSPrepare_r(geos->handle, shape) : NULL};
    return stencil->prepared || geos_failed(geos, error);
}

static void stencil_free(Geos *geos, Stencil *stencil) {
    if (stencil->prepared)
        GEOSPreparedGeom_destroy_r(geos->handle, stencil->prepared);
    geometry_free(geos, stencil->shape);
}

bool voronoi_create(const Field *field, Box bounds, double cutoff, Voronoi **voronoi,
                    Error *error) {
    Voronoi *made = NULL;
    if (!ALLOCATE(made, 1, error))
        return false;
    Geos *geos = &made->geos;
    made->diagram =
        (Diagram){.geos = geos, .scene = &field->scene, .bounds = bounds, .cutoff = cutoff};
    made->area_bounds = field->area.bounds;
    Vec2 sides = vec2_sub(field->area.bounds.max, field->area.bounds.min);
    made->area_is_box = field->area_size >= sides.x * sides.y * (1 - 1e-12);
    bool ok = geos_open(geos, (Vec2){round(bounds.min.x), round(bounds.min.y)}, error) &&
              stencil_create(geos, geometry_free_ground(geos, &field->scene, bounds, error),
                             &made->ground, error) &&
              stencil_create(geos, geometry_enclosed(geos, &field->area), &made->area, error);
    if (!ok)
        voronoi_free(made);
    *voronoi = ok ? made : NULL;
    return ok;
}

void voronoi_free(Voronoi *voronoi) {
    if (!voronoi)
        return;
    for (size_t i = 0; i < voronoi->capacity; i++)
        outline_free(&voronoi->cells[i].outline);
    free(voronoi->cells);
    diagram_free(&voronoi->diagram);
    stencil_free(&voronoi->geos, &voronoi->ground);
    stencil_free(&voronoi->geos, &voronoi->area);
    geos_close(&voronoi->geos);
    free(voronoi);
}

static GEOSGeometry *within_cutoff(Geos *geos, const Site *site, double cutoff) {
    if (cutoff == 0 || site->radius <= cutoff * cos(M_PI / CUTOFF_CORNERS))
        return GEOSGeom_clone_r(geos->handle, site->cell);
    Vec2 corners[CUTOFF_CORNERS + 1];
    for (int i = 0; i <= CUTOFF_CORNERS; i++)
        corners[i] = vec2_add_scaled(
            site->at, vec2_from_angle(2 * M_PI * (i % CUTOFF_CORNERS) / CUTOFF_CORNERS), cutoff);
    GEOSGeometry *limit = geometry_polygon(geos, corners, COUNT_OF(corners));
    GEOSGeometry *cell = limit ? GEOSIntersection_r(geos->handle, site->cell, limit) : NULL;
    geometry_free(geos, limit);
    return cell;
}

static const GEOSGeometry *piece_holding(Geos *geos, const GEOSGeometry *pieces, Vec2 spot) {
    int count = GEOSGetNumGeometries_r(geos->handle, pieces);
    if (count <= 1)
        return pieces;
    GEOSGeometry *point = geometry_point(geos, spot);
    const GEOSGeometry *nearest = pieces;
    double least = INFINITY;
    for (int i = 0; point && i < count; i++) {
        const GEOSGeometry *piece = GEOSGetGeometryN_r(geos->handle, pieces, i);
        double distance = INFINITY;
        if (geometry_size(geos, piece) > 0 &&
            GEOSDistance_r(geos->handle, piece, point, &distance) && distance < least) {
            least = distance;
            nearest = piece;
        }
    }
    geometry_free(geos, point);
    return nearest;
}

static GEOSGeometry *trimmed_cell(Voronoi *voronoi, const Site *site) {
    Geos *geos = &voronoi->geos;
    GEOSGeometry *convex = within_cutoff(geos, site, voronoi->diagram.cutoff);
    if (!convex ||
        GEOSPreparedContainsProperly_r(geos->handle, voronoi->ground.prepared, convex) == 1)
        return convex;
    GEOSGeometry *pieces = GEOSIntersection_r(geos->handle, convex, voronoi->ground.shape);
    GEOSGeometry *cell =
        pieces ? GEOSGeom_clone_r(geos->handle, piece_holding(geos, pieces, site->at)) : NULL;
    geometry_free(geos, pieces);
    geometry_free(geos, convex);
    return cell;
}

// NaN if GEOS fails. Clipping to a box, which most areas are, is many times cheaper.
static double overlap_with_area(Voronoi *voronoi, const GEOSGeometry *cell) {
    Geos *geos = &voronoi->geos;
    Vec2 min = vec2_sub(voronoi->area_bounds.min, geos->origin);
    Vec2 max = vec2_sub(voronoi->area_bounds.max, geos->origin);
    GEOSGeometry *overlap = NULL;
    if (voronoi->area_is_box)
        overlap = GEOSClipByRect_r(geos->handle, cell, min.x, min.y, max.x, max.y);
    else if (GEOSPreparedContainsProperly_r(geos->handle, voronoi->area.prepared, cell) == 1)
        return geometry_size(geos, cell);
    if (!overlap)
        overlap = GEOSIntersectionPrec_r(geos->handle, cell, voronoi->area.shape, OVERLAY_GRID);
    double size = geometry_size(geos, overlap);
    geometry_free(geos, overlap);
    return size;
}

static bool touches_area(const Voronoi *voronoi, const GEOSGeometry *cell) {
    return GEOSPreparedIntersects_r(voronoi->geos.handle, voronoi->area.prepared, cell) != 0;
}

static bool reserve_cells(Voronoi *voronoi, size_t count, Error *error) {
    size_t before = voronoi->capacity;
    if (!RESERVE(voronoi->cells, voronoi->capacity, count, error))
        return false;
    for (size_t i = before; i < voronoi->capacity; i++)
        voronoi->cells[i] = (VoronoiCell){0};
    return true;
}

static bool find_cells(Voronoi *voronoi, const Occupant *walkers, size_t count, bool everyone,
                       VoronoiCells *cells, Error *error) {
    Geos *geos = &voronoi->geos;
    Diagram *diagram = &voronoi->diagram;
    Box focus = everyone ? diagram->bounds : voronoi->area_bounds;
    bool ok = reserve_cells(voronoi, count, error) &&
              diagram_build(diagram, walkers, count, focus, error);
    *cells = (VoronoiCells){voronoi->cells, 0};
    for (size_t i = 0; ok && i < diagram->count; i++) {
        const Site *site = &diagram->sites[i];
        if (!site->cell || (!everyone && !touches_area(voronoi, site->cell)))
            continue;
        GEOSGeometry *shape = trimmed_cell(voronoi, site);
        VoronoiCell *cell = &voronoi->cells[cells->count];
        cell->people = site->people;
        cell->speed = site->speed;
        cell->size = geometry_size(geos, shape);
        cell->overlap = shape && !everyone ? overlap_with_area(voronoi, shape) : 0;
        cell->outline.count = 0;
        ok = !isnan(cell->size + cell->overlap) || geos_failed(geos, error);
        ok = ok && (!everyone || geometry_trace(geos, shape, &cell->outline, error));
        cells->count += ok && cell->size > 0;
        geometry_free(geos, shape);
    }
    return ok;
}

bool voronoi_cells_in_area(Voronoi *voronoi, const Occupant *walkers, size_t count,
                           VoronoiCells *cells, Error *error) {
    return find_cells(voronoi, walkers, count, false, cells, error);
}

bool voronoi_all_cells(Voronoi *voronoi, const Occupant *walkers, size_t count, VoronoiCells *cells,
                       Error *error) {
    return find_cells(voronoi, walkers, count, true, cells, error);
}
