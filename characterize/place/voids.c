#include "characterize/place/voids.h"

#include "characterize/place/outlines.h"
#include "core/memory.h"
#include "core/route.h"
#include "core/text.h"

#include <string.h>

static const double CELL = 0.2;       // m
static const double BODY_REACH = 0.4; // m either side of a track, where there can be no obstacle
// A cell is avoided if so many parties' shortest ways come near it, and almost nobody does. By
// chance alone that happens less than once in a hundred.
static const double FEWEST_AVOIDERS = 5, STRAY_SHARE = 0.01;
static const double SPREADING = 2;    // m that an obstacle is taken to go on over untrodden ground
static const double LEAST_AREA = 0.5; // m^2
// What is found changes the shortest ways, which may then show more. A round routes only so many.
enum { ROUNDS = 3, MOST_ROUTED = 3000, MOST_CORNERS = 64 };

typedef struct {
    Raster trodden, shortest;
    bool *blocked; // [rows][columns]
    bool *solid;   // likewise: in a given wall
    size_t cells;
} Ground;

static size_t stride_of(const Visits *visits) {
    return visits->count / MOST_ROUTED + 1;
}

static bool count_shortest(const Visits *visits, const Scene *scene, Raster *shortest,
                           Error *error) {
    Roadmap *roadmap = NULL;
    if (!roadmap_create(scene, BODY_REACH / 2, &roadmap, error))
        return false;
    memset(shortest->counts, 0, shortest->columns * shortest->rows * sizeof *shortest->counts);
    memset(shortest->latest, 0, shortest->columns * shortest->rows * sizeof *shortest->latest);
    for (size_t i = 0; i < visits->count; i += stride_of(visits)) {
        const Visit *visit = &visits->items[i];
        Vec2 at = visit->first.at;
        for (size_t corner = 0; visit->leader == i && corner < MOST_CORNERS &&
                                vec2_distance(at, visit->last.at) > BODY_REACH;
             corner++) {
            Route route = roadmap_route(roadmap, at, visit->last.at);
            raster_count(shortest, i, at, route.waypoint, BODY_REACH);
            at = route.waypoint;
        }
    }
    roadmap_free(roadmap);
    return true;
}

// A cell that is off the edge counts as the cell itself.
static void neighbours_of(const Raster *raster, size_t cell, size_t neighbours[4]) {
    size_t column = cell % raster->columns, row = cell / raster->columns;
    neighbours[0] = cell - (column > 0);
    neighbours[1] = cell + (column + 1 < raster->columns);
    neighbours[2] = row > 0 ? cell - raster->columns : cell;
    neighbours[3] = row + 1 < raster->rows ? cell + raster->columns : cell;
}

// Keeps, of `from`, the cells whose neighbours are all in it; or else adds the neighbours of any.
static void reshape(const Ground *ground, const bool *from, bool shrink, bool *to) {
    for (size_t cell = 0; cell < ground->cells; cell++) {
        size_t neighbours[4];
        neighbours_of(&ground->trodden, cell, neighbours);
        to[cell] = from[cell];
        for (size_t k = 0; k < COUNT_OF(neighbours); k++)
            to[cell] = shrink ? to[cell] && from[neighbours[k]] : to[cell] || from[neighbours[k]];
    }
}

// Blocks the avoided cells and the empty ones about them. Slivers between tracks do not count.
static bool block_avoided(Ground *ground, size_t stride, Error *error) {
    bool *empty = NULL, *found = NULL, *spare = NULL;
    bool ok = ALLOCATE(empty, ground->cells, error) && ALLOCATE(found, ground->cells, error) &&
              ALLOCATE(spare, ground->cells, error);
    const uint32_t *shortest = ground->shortest.counts, *trodden = ground->trodden.counts;
    for (size_t cell = 0; ok && cell < ground->cells; cell++)
        empty[cell] =
            !ground->solid[cell] && trodden[cell] <= STRAY_SHARE * shortest[cell] * (double)stride;
    if (ok) {
        reshape(ground, empty, true, spare);
        for (size_t cell = 0; cell < ground->cells; cell++)
            found[cell] = spare[cell] && shortest[cell] >= FEWEST_AVOIDERS;
        reshape(ground, spare, false, empty);
    }
    for (size_t step = 0; ok && step <= (size_t)(SPREADING / ground->trodden.cell); step++) {
        reshape(ground, found, false, spare);
        for (size_t cell = 0; cell < ground->cells; cell++) {
            found[cell] = spare[cell] && empty[cell];
            ground->blocked[cell] |= found[cell];
        }
    }
    free(empty);
    free(found);
    free(spare);
    return ok;
}

static bool scene_with(const Place *place, const Outlines *voids, Scene *scene, Error *error) {
    char *all = NULL;
    bool ok = text_copy(&all, place->obstacles, error);
    for (size_t i = 0; ok && i < voids->count; i++)
        ok = text_format(&all, error, "%s%s%s", all ? all : "", all ? ", " : "", voids->items[i]);
    ok = ok && (voids->count == 0 || text_format(&all, error, "GEOMETRYCOLLECTION(%s)", all)) &&
         scene_create(place->walkable, all, scene, error);
    free(all);
    return ok;
}

static bool search(const Visits *visits, const Place *place, Ground *ground, Outlines *voids,
                   Error *error) {
    bool ok = true;
    for (size_t round = 0; ok && round < ROUNDS && (round == 0 || voids->count > 0); round++) {
        Scene scene = {0};
        ok = scene_with(place, voids, &scene, error);
        for (size_t cell = 0; ok && round == 0 && cell < ground->cells; cell++)
            ground->solid[cell] = scene_is_solid(&scene, raster_middle(&ground->trodden, cell));
        outlines_free(voids);
        ok = ok && count_shortest(visits, &scene, &ground->shortest, error) &&
             block_avoided(ground, stride_of(visits), error) &&
             outlines_trace(&ground->trodden, ground->blocked, LEAST_AREA, voids, error);
        scene_free(&scene);
    }
    return ok;
}

bool voids_find(const Visits *visits, Place *place, Error *error) {
    Ground ground = {0};
    Outlines voids = {0};
    // Corners fall on round numbers, which is how they are written.
    Box bounds = {
        {floor(visits->bounds.min.x / CELL) * CELL, floor(visits->bounds.min.y / CELL) * CELL},
        visits->bounds.max};
    bool ok = raster_create(bounds, CELL, &ground.trodden, error) &&
              raster_create(bounds, CELL, &ground.shortest, error);
    ground.cells = ground.trodden.columns * ground.trodden.rows;
    for (size_t i = 0; ok && i < visits->count; i++)
        raster_count_points(&ground.trodden, i, visits->items[i].points, visits->items[i].count,
                            BODY_REACH);
    ok = ok && ALLOCATE(ground.blocked, ground.cells, error) &&
         ALLOCATE(ground.solid, ground.cells, error) &&
         search(visits, place, &ground, &voids, error);
    place->voids = voids.items;
    place->void_count = voids.count;
    raster_free(&ground.trodden);
    raster_free(&ground.shortest);
    free(ground.blocked);
    free(ground.solid);
    return ok;
}
