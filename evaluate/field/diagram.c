#include "evaluate/field/diagram.h"

#include "core/memory.h"
#include "evaluate/field/strays.h"

// People closer together than this share a cell. A power of two, so that rounding is exact.
static const double SPOT_SIZE = 0x1p-16; // m
// In a crowd larger than this, only those around the focus are tried at first.
enum { SMALL_CROWD = 100 };
static const double FIRST_MARGIN = 3; // m

static int by_position(const void *a, const void *b) {
    Vec2 first = ((const Site *)a)->at, second = ((const Site *)b)->at;
    if (first.x != second.x)
        return first.x < second.x ? -1 : 1;
    return (first.y > second.y) - (first.y < second.y);
}

static void merge_equal_sites(Diagram *diagram) {
    Site *sites = diagram->sites;
    qsort(sites, diagram->count, sizeof *sites, by_position);
    size_t kept = 0;
    for (size_t i = 0; i < diagram->count; i++) {
        if (kept == 0 || by_position(&sites[kept - 1], &sites[i]) != 0) {
            sites[kept++] = sites[i];
        } else {
            Site *shared = &sites[kept - 1];
            shared->speed += (sites[i].speed - shared->speed) / (double)++shared->people;
        }
    }
    diagram->count = kept;
}

// Four empty sites, too far off to claim any ground, make a diagram of even one person. They are
// askew so that they lie on no common circle.
static bool gather_sites(Diagram *diagram, const Occupant *walkers, size_t count, Box window,
                         Error *error) {
    static const Vec2 FAR_OFF[] = {{-2.1, -2.3}, {2.2, -2.05}, {2.4, 2.15}, {-2.25, 2.5}};
    if (!RESERVE(diagram->sites, diagram->capacity, count + COUNT_OF(FAR_OFF), error) ||
        !RESERVE(diagram->spots, diagram->spot_capacity, count + COUNT_OF(FAR_OFF), error))
        return false;
    diagram->count = 0;
    Vec2 middle = vec2_lerp(diagram->bounds.min, diagram->bounds.max, 0.5);
    double diagonal = vec2_distance(diagram->bounds.min, diagram->bounds.max);
    for (size_t i = 0; i < COUNT_OF(FAR_OFF); i++)
        diagram->sites[diagram->count++] =
            (Site){.at = vec2_add_scaled(middle, FAR_OFF[i], diagonal)};
    for (size_t i = 0; i < count; i++) {
        Vec2 at = walkers[i].at;
        if (box_contains(window, at) && !is_stray(diagram->scene, at))
            diagram->sites[diagram->count++] = (Site){
                .at = {round(at.x / SPOT_SIZE) * SPOT_SIZE, round(at.y / SPOT_SIZE) * SPOT_SIZE},
                .people = 1,
                .speed = walkers[i].speed,
            };
    }
    merge_equal_sites(diagram);
    return true;
}

// GEOS gives cells in no order. A cell's owner is the site nearest to the middle of its corners.
static Site *owner_of(const Diagram *diagram, const Outline *corners) {
    Vec2 middle = {0};
    for (size_t i = 1; i < corners->count; i++)
        middle = vec2_lerp(middle, corners->points[i], 1.0 / (double)i);
    Site *site = diagram->sites, *owner = site;
    for (size_t count = diagram->count; count > 1; count -= count / 2)
        site += site[count / 2].at.x < corners->bounds.min.x ? count / 2 : 0;
    for (; site < diagram->sites + diagram->count && site->at.x <= corners->bounds.max.x; site++)
        if (vec2_distance(site->at, middle) < vec2_distance(owner->at, middle))
            owner = site;
    return owner;
}

static bool assign_cell(Diagram *diagram, const GEOSGeometry *cell, Box focus, Error *error) {
    Outline *corners = &diagram->corners;
    corners->count = 0;
    if (!geometry_trace(diagram->geos, cell, corners, error))
        return false;
    if (corners->count == 0 || !boxes_meet(corners->bounds, focus))
        return true;
    Site *site = owner_of(diagram, corners);
    site->reach = box_intersection(corners->bounds, diagram->bounds);
    if (diagram->cutoff > 0)
        site->reach =
            box_intersection(site->reach, box_grown((Box){site->at, site->at}, diagram->cutoff));
    if (site->people == 0 || !boxes_meet(site->reach, focus))
        return true;
    site->cell = cell;
    for (size_t i = 0; i < corners->count; i++)
        site->radius = greater(site->radius, vec2_distance(corners->points[i], site->at));
    return true;
}

static bool find_cells(Diagram *diagram, Box focus, Error *error) {
    Geos *geos = diagram->geos;
    for (size_t i = 0; i < diagram->count; i++)
        diagram->spots[i] = diagram->sites[i].at;
    GEOSGeometry *spots = geometry_line(geos, diagram->spots, diagram->count);
    geometry_free(geos, diagram->cells);
    diagram->cells = spots ? GEOSVoronoiDiagram_r(geos->handle, spots, NULL, 0, 0) : NULL;
    geometry_free(geos, spots);
    bool ok = diagram->cells || FAIL(error, "no Voronoi diagram: %s", geos->problem.message);
    for (int i = 0; ok && i < GEOSGetNumGeometries_r(geos->handle, diagram->cells); i++)
        ok =
            assign_cell(diagram, GEOSGetGeometryN_r(geos->handle, diagram->cells, i), focus, error);
    return ok;
}

// Nobody outside the window could take ground from a cell that reaches the focus: they would have
// to stand within twice the cell's reach of its site.
static bool is_settled(const Diagram *diagram, Box window) {
    bool any = false;
    for (size_t i = 0; i < diagram->count; i++) {
        const Site *site = &diagram->sites[i];
        if (!site->cell)
            continue;
        Vec2 low = vec2_sub(site->at, site->reach.min), high = vec2_sub(site->reach.max, site->at);
        double reach = lesser(site->radius, hypot(greater(low.x, high.x), greater(low.y, high.y)));
        if (!box_contains(box_grown(window, -2 * reach), site->at))
            return false;
        any = true;
    }
    return any;
}

bool diagram_build(Diagram *diagram, const Occupant *walkers, size_t count, Box focus,
                   Error *error) {
    // With a cut-off, cells that matter are within one radius, and their neighbours within three.
    double margin = diagram->cutoff > 0   ? 3 * diagram->cutoff
                    : count > SMALL_CROWD ? FIRST_MARGIN
                                          : INFINITY;
    for (;;) {
        Box window = box_grown(focus, margin);
        if (!gather_sites(diagram, walkers, count, window, error) ||
            !find_cells(diagram, focus, error))
            return false;
        bool everyone = true;
        for (size_t i = 0; i < count; i++)
            everyone = everyone && box_contains(window, walkers[i].at);
        if (diagram->cutoff > 0 || everyone || is_settled(diagram, window))
            return true;
        margin *= 3;
    }
}

void diagram_free(Diagram *diagram) {
    geometry_free(diagram->geos, diagram->cells);
    free(diagram->sites);
    free(diagram->spots);
    outline_free(&diagram->corners);
}
