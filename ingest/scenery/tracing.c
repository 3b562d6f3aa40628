// Runs of cells become rectangles, which GEOS unites and rids of their stairs.
#include "ingest/scenery/tracing.h"

#include "core/geos_box.h"
#include "core/memory.h"
#include "core/text.h"

enum { MOST_CELLS_ON_A_SIDE = 2048, MOST_RECTANGLES = 50 * 1000 };
// In cells. The first joins those that touch only at a corner, and the second is just more than a
// stair can stand off its slope.
static const double OVERLAP = 1.0 / 128, TOLERANCE = 1.05;
// Also in cells. A thin wall may taper to nothing as it loses its stairs, so all grow by this.
static const double THICKENING = 0.25, LONGEST_MITRE = 2;

typedef struct {
    const Mask *mask;
    bool dark, as_ground;
    const Projector *projector;
    Box reach;
    size_t cell, columns, rows; // a cell is so many pixels on a side

    Box *rectangles; // in cells
    size_t count, capacity;
} Tracing;

// One pixel fills its cell, so that no thin wall is lost.
static bool is_filled(const Tracing *tracing, size_t column, size_t row) {
    size_t cell = tracing->cell;
    Vec2 corner = {(double)(column * cell), (double)(row * cell)};
    if (!box_contains(tracing->reach, homography_map(&tracing->projector->to_ground, corner)))
        return tracing->as_ground;
    for (size_t down = 0; down < cell; down++)
        for (size_t across = 0; across < cell; across++) {
            const uint32_t *pixel = image_pixel(
                tracing->mask->image, vec2_add(corner, (Vec2){(double)across, (double)down}));
            if (pixel && mask_is_dark(tracing->mask, *pixel) == tracing->dark)
                return true;
        }
    return false;
}

// `above` holds, by first column, one more than the index of the last rectangle that began there.
static bool add_run(Tracing *tracing, size_t *above, size_t first, size_t end, size_t row,
                    Error *error) {
    Box run = {{(double)first, (double)row}, {(double)end, (double)row + 1}};
    Box *earlier = above[first] ? &tracing->rectangles[above[first] - 1] : NULL;
    if (earlier && earlier->max.x == run.max.x && earlier->max.y == run.min.y) {
        earlier->max.y = run.max.y;
        return true;
    }
    if (tracing->count == MOST_RECTANGLES)
        return FAIL(error, "it has too much detail for walls; erase lettering and hatching, or "
                           "give a photograph as --picture");
    if (!RESERVE(tracing->rectangles, tracing->capacity, tracing->count + 1, error))
        return false;
    tracing->rectangles[tracing->count++] = run;
    above[first] = tracing->count;
    return true;
}

static bool find_rectangles(Tracing *tracing, Error *error) {
    size_t above[MOST_CELLS_ON_A_SIDE] = {0};
    for (size_t row = 0; row < tracing->rows; row++)
        for (size_t first = 0, end = 0; first < tracing->columns; first = ++end) {
            while (end < tracing->columns && is_filled(tracing, end, row))
                end++;
            if (end > first && !add_run(tracing, above, first, end, row, error))
                return false;
        }
    return true;
}

static GEOSGeometry *polygon_of(GEOSContextHandle_t geos, Box cells, double cell) {
    Box box = box_grown(cells, OVERLAP);
    return geos_box(geos, (Box){vec2_scale(box.min, cell), vec2_scale(box.max, cell)});
}

static bool write_outlines(GEOSContextHandle_t geos, const Tracing *tracing, GEOSGeometry **parts,
                           char **wkt, Error *error) {
    unsigned count = 0;
    while (count < tracing->count &&
           (parts[count] = polygon_of(geos, tracing->rectangles[count], (double)tracing->cell)))
        count++;
    GEOSGeometry *all = GEOSGeom_createCollection_r(geos, GEOS_GEOMETRYCOLLECTION, parts, count);
    GEOSGeometry *united = all && count == tracing->count ? GEOSUnaryUnion_r(geos, all) : NULL;
    GEOSGeometry *plain =
        united ? GEOSTopologyPreserveSimplify_r(geos, united, TOLERANCE * (double)tracing->cell)
               : NULL;
    GEOSGeometry *walls =
        plain ? GEOSBufferWithStyle_r(geos, plain, THICKENING * (double)tracing->cell, 1,
                                      GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_MITRE, LONGEST_MITRE)
              : NULL;
    GEOSGeometry *frame =
        polygon_of(geos, (Box){.max = {(double)tracing->columns, (double)tracing->rows}},
                   (double)tracing->cell);
    GEOSGeometry *ground =
        walls && frame && tracing->as_ground ? GEOSDifference_r(geos, frame, walls) : NULL;
    const GEOSGeometry *wanted = tracing->as_ground ? ground : walls;
    GEOSWKTWriter *writer = GEOSWKTWriter_create_r(geos);
    char *text = wanted && writer ? GEOSWKTWriter_write_r(geos, writer, wanted) : NULL;
    bool ok = text ? text_copy(wkt, text, error)
                   : FAIL(error, "cannot trace its outlines; give the walls as WKT or GeoJSON");
    GEOSFree_r(geos, text);
    GEOSWKTWriter_destroy_r(geos, writer);
    GEOSGeom_destroy_r(geos, ground);
    GEOSGeom_destroy_r(geos, frame);
    GEOSGeom_destroy_r(geos, walls);
    GEOSGeom_destroy_r(geos, plain);
    GEOSGeom_destroy_r(geos, united);
    GEOSGeom_destroy_r(geos, all);
    return ok;
}

bool mask_trace(const Mask *mask, bool dark, bool as_ground, const Projector *projector, Box reach,
                char **wkt, Error *error) {
    size_t width = mask->image->width, height = mask->image->height;
    size_t cell = ((width > height ? width : height) - 1) / MOST_CELLS_ON_A_SIDE + 1;
    Tracing tracing = {mask,
                       dark,
                       as_ground,
                       projector,
                       reach,
                       cell,
                       .columns = (width - 1) / cell + 1,
                       .rows = (height - 1) / cell + 1};
    GEOSGeometry **parts = NULL;
    GEOSContextHandle_t geos = GEOS_init_r();
    bool ok = find_rectangles(&tracing, error) &&
              (tracing.count == 0 ||
               ((parts = memory_zeroed(tracing.count, sizeof(GEOSGeometry *), error)) &&
                write_outlines(geos, &tracing, parts, wkt, error)));
    GEOS_finish_r(geos);
    free(parts);
    free(tracing.rectangles);
    return ok;
}
