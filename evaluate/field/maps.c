#include "evaluate/field/maps.h"

#include "core/memory.h"
#include "evaluate/figure/ticks.h"

static const double MOST_CELLS = 1e6;
static const double FINEST_CELL = 0.05; // m, unless the user chooses

bool maps_begin(FieldMaps *maps, Box bounds, double cell, double cells_across, MapSums *sums,
                Error *error) {
    Vec2 sides = vec2_sub(bounds.max, bounds.min);
    if (cell == 0)
        cell = round_step(greater(greater(sides.x, sides.y) / cells_across, FINEST_CELL));
    Vec2 origin = {floor(bounds.min.x / cell) * cell, floor(bounds.min.y / cell) * cell};
    double columns = greater(ceil((bounds.max.x - origin.x) / cell), 1);
    double rows = greater(ceil((bounds.max.y - origin.y) / cell), 1);
    *sums = (MapSums){.maps = maps};
    if (!(columns * rows <= MOST_CELLS))
        return FAIL(error, "--map-cell: %g m makes %.0f cells, more than %.0f; choose a larger one",
                    cell, columns * rows, MOST_CELLS);
    *maps = (FieldMaps){
        .columns = (size_t)columns, .rows = (size_t)rows, .origin = origin, .cell = cell};
    size_t count = maps->columns * maps->rows;
    return ALLOCATE(maps->density, count, error) && ALLOCATE(maps->speed, count, error) &&
           ALLOCATE(sums->weights, count, error);
}

static void add(MapSums *sums, size_t column, size_t row, double density, double speed) {
    size_t index = row * sums->maps->columns + column;
    sums->maps->density[index] += density;
    if (!isnan(speed)) {
        sums->maps->speed[index] += speed;
        sums->weights[index]++;
    }
}

static Vec2 in_cells(const FieldMaps *maps, Vec2 point) {
    return vec2_scale(vec2_sub(point, maps->origin), 1 / maps->cell);
}

void maps_add_walkers(MapSums *sums, const Occupant *walkers, size_t count) {
    FieldMaps *maps = sums->maps;
    for (size_t i = 0; i < count; i++) {
        Vec2 at = in_cells(maps, walkers[i].at);
        if (at.x >= 0 && at.x < (double)maps->columns && at.y >= 0 && at.y < (double)maps->rows)
            add(sums, (size_t)at.x, (size_t)at.y, 1 / (maps->cell * maps->cell), walkers[i].speed);
    }
    maps->frame_count++;
}

static void add_cell(MapSums *sums, const VoronoiCell *cell) {
    const FieldMaps *maps = sums->maps;
    Vec2 min = in_cells(maps, cell->outline.bounds.min),
         max = in_cells(maps, cell->outline.bounds.max);
    size_t first_column = (size_t)clamp(round(min.x), 0, (double)maps->columns);
    size_t end_column = (size_t)clamp(round(max.x), 0, (double)maps->columns);
    size_t first_row = (size_t)clamp(round(min.y), 0, (double)maps->rows);
    size_t end_row = (size_t)clamp(round(max.y), 0, (double)maps->rows);
    for (size_t row = first_row; row < end_row; row++) {
        for (size_t column = first_column; column < end_column; column++) {
            Vec2 middle = {(double)column + 0.5, (double)row + 0.5};
            if (outline_encloses(&cell->outline, vec2_add_scaled(maps->origin, middle, maps->cell)))
                add(sums, column, row, (double)cell->people / cell->size, cell->speed);
        }
    }
}

void maps_add_cells(MapSums *sums, VoronoiCells cells) {
    for (size_t i = 0; i < cells.count; i++)
        add_cell(sums, &cells.items[i]);
    sums->maps->frame_count++;
}

void maps_finish(MapSums *sums) {
    FieldMaps *maps = sums->maps;
    for (size_t i = 0; sums->weights && i < maps->columns * maps->rows; i++) {
        maps->density[i] =
            maps->density[i] > 0 ? maps->density[i] / (double)maps->frame_count : NAN;
        maps->speed[i] = sums->weights[i] > 0 ? maps->speed[i] / sums->weights[i] : NAN;
    }
    free(sums->weights);
    sums->weights = NULL;
}
