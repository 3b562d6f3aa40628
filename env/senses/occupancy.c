#include "env/senses/occupancy.h"

#include <string.h>

static float cell_centre(OccupancyGrid grid, int index) {
    return ((float)index - 0.5f * (float)(grid.side - 1)) * grid.cell;
}

// How many cells of a row or column have their centre below `coordinate`.
static int cells_below(OccupancyGrid grid, float coordinate) {
    return (int)clamp(coordinate / grid.cell + 0.5f * (float)(grid.side + 1), 0, grid.side);
}

static uint32_t lowest_bits(int count) {
    return (uint32_t)((UINT64_C(1) << count) - 1);
}

void occupancy_of_people(OccupancyGrid grid, const View *view, uint32_t *rows) {
    memset(rows, 0, (size_t)grid.side * sizeof *rows);
    for (size_t i = 0; i < view->people_count; i++) {
        Spot centre = view->people[i];
        int end = cells_below(grid, centre.y + BODY_RADIUS);
        for (int row = cells_below(grid, centre.y - BODY_RADIUS); row < end; row++) {
            float rise = cell_centre(grid, row) - centre.y;
            float half_chord = (float)sqrt(greater(BODY_RADIUS * BODY_RADIUS - rise * rise, 0));
            rows[row] |= lowest_bits(cells_below(grid, centre.x + half_chord)) ^
                         lowest_bits(cells_below(grid, centre.x - half_chord));
        }
    }
}

// The cells of a row or column that lie past `coordinate`, seen from the middle.
static uint32_t cells_beyond(OccupancyGrid grid, float coordinate) {
    uint32_t below = lowest_bits(cells_below(grid, coordinate));
    return coordinate > 0 ? lowest_bits(grid.side) ^ below : below;
}

// The agent stands on free ground, so a cell is solid if an odd number of walls cross the way to
// it: sideways to its row, then along the row. That way never leaves the grid, so the walls in view
// are enough.
void occupancy_of_walls(OccupancyGrid grid, const View *view, uint32_t *rows) {
    memset(rows, 0, (size_t)grid.side * sizeof *rows);
    uint32_t rows_behind_a_wall = 0;
    for (size_t i = 0; i < view->wall_count; i++) {
        Spot a = view->walls[i].from, b = view->walls[i].to;
        if ((a.x > 0) != (b.x > 0))
            rows_behind_a_wall ^= cells_beyond(grid, a.y - a.x * (b.y - a.y) / (b.x - a.x));
        int end = cells_below(grid, a.y > b.y ? a.y : b.y);
        for (int row = cells_below(grid, a.y > b.y ? b.y : a.y); row < end; row++) {
            float share = (cell_centre(grid, row) - a.y) / (b.y - a.y);
            rows[row] ^= cells_beyond(grid, a.x + share * (b.x - a.x));
        }
    }
    for (int row = 0; row < grid.side; row++)
        if (rows_behind_a_wall >> row & 1)
            rows[row] ^= lowest_bits(grid.side);
}
