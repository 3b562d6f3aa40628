// Where it was crowded and where people were slow, averaged over time.
#pragma once

#include "evaluate/field/voronoi.h"

// Until maps_finish, `density` and `speed` hold sums.
typedef struct {
    FieldMaps *maps;
    double *weights; // per cell, of the speeds summed
} MapSums;

// `cell` is in metres; 0 chooses about `cells_across` along the longer side.
bool maps_begin(FieldMaps *maps, Box bounds, double cell, double cells_across, MapSums *sums,
                Error *error);

// Each adds one frame. People count where they stand; cells, at the grid's centres that they hold.
void maps_add_walkers(MapSums *sums, const Occupant *walkers, size_t count);
void maps_add_cells(MapSums *sums, VoronoiCells cells);

// Turns the sums into means.
void maps_finish(MapSums *sums);
