// Square grids of bits, centred on an agent and turning with it.
#pragma once

#include "env/senses/view.h"

// Columns run ahead and rows to the left. A cell is set when its centre is covered.
typedef struct {
    int side;   // cells, at most 32
    float cell; // m
} OccupancyGrid;

// Each writes `side` words, one per row. The view must reach the grid's corners.
void occupancy_of_people(OccupancyGrid grid, const View *view, uint32_t *rows);
void occupancy_of_walls(OccupancyGrid grid, const View *view, uint32_t *rows);
