#include "characterize/place/raster.h"

#include "core/memory.h"

static const double MOST_CELLS_ACROSS = 600;

bool raster_create(Box bounds, double cell, Raster *raster, Error *error) {
    Vec2 size = vec2_sub(bounds.max, bounds.min);
    cell = greater(cell, greater(size.x, size.y) / MOST_CELLS_ACROSS);
    *raster = (Raster){bounds.min, cell, (size_t)(size.x / cell) + 1,
                       .rows = (size_t)(size.y / cell) + 1};
    return ALLOCATE(raster->counts, raster->columns * raster->rows, error) &&
           ALLOCATE(raster->latest, raster->columns * raster->rows, error);
}

void raster_free(Raster *raster) {
    free(raster->counts);
    free(raster->latest);
    *raster = (Raster){0};
}

size_t raster_cell(const Raster *raster, Vec2 point) {
    Vec2 at = vec2_scale(vec2_sub(point, raster->origin), 1 / raster->cell);
    return (size_t)clamp(at.y, 0, (double)raster->rows - 1) * raster->columns +
           (size_t)clamp(at.x, 0, (double)raster->columns - 1);
}

Vec2 raster_middle(const Raster *raster, size_t cell) {
    size_t row = cell / raster->columns, column = cell % raster->columns;
    return vec2_add_scaled(raster->origin, (Vec2){(double)column + 0.5, (double)row + 0.5},
                           raster->cell);
}

static void count_short(Raster *raster, size_t line, Vec2 from, Vec2 to, double reach) {
    Box box = box_grown(box_including((Box){from, from}, to), reach);
    size_t first = raster_cell(raster, box.min), last = raster_cell(raster, box.max);
    size_t width = last % raster->columns - first % raster->columns;
    for (size_t row = first; row + width <= last; row += raster->columns)
        for (size_t cell = row; cell <= row + width; cell++) {
            if (raster->latest[cell] == line + 1)
                continue;
            Vec2 middle = raster_middle(raster, cell);
            if (vec2_distance(middle, segment_nearest(from, to, middle)) > reach)
                continue;
            raster->latest[cell] = (uint32_t)line + 1;
            raster->counts[cell]++;
        }
}

void raster_count(Raster *raster, size_t line, Vec2 from, Vec2 to, double reach) {
    reach = greater(reach, raster->cell * M_SQRT1_2); // so that a line never slips between cells
    double pieces = floor(vec2_distance(from, to) / (3 * reach)) + 1;
    for (size_t i = 0; i < (size_t)pieces; i++)
        count_short(raster, line, vec2_lerp(from, to, (double)i / pieces),
                    vec2_lerp(from, to, (double)(i + 1) / pieces), reach);
}

void raster_count_points(Raster *raster, size_t line, const Vec2 *points, size_t count,
                         double reach) {
    for (size_t from = 0, to = 1; to < count; to++)
        if (to + 1 == count || vec2_distance(points[from], points[to]) > reach) {
            raster_count(raster, line, points[from], points[to], reach);
            from = to;
        }
}
