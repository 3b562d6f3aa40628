// The ground that is nearer to each person than to anyone else. Walls do not bend distances.
#pragma once

#include "evaluate/field/frames.h"

// The free ground around one spot, within the cut-off. If walls part it, the piece that holds the
// spot.
typedef struct {
    size_t people;  // more than one if they stand on the same spot
    double speed;   // m/s, their mean
    double size;    // m^2
    double overlap; // m^2, with the field's area
    Outline outline;
} VoronoiCell;

typedef struct {
    const VoronoiCell *items; // valid until the next call
    size_t count;
} VoronoiCells;

// One thread's working memory.
typedef struct Voronoi Voronoi;

// Open ground ends at `bounds`. The field must outlive the result.
bool voronoi_create(const Field *field, Box bounds, double cutoff, Voronoi **voronoi, Error *error);
void voronoi_free(Voronoi *voronoi);

// The cells that overlap the field's area. People off the free ground have none.
bool voronoi_cells_in_area(Voronoi *voronoi, const Occupant *walkers, size_t count,
                           VoronoiCells *cells, Error *error);
// Everyone's cells, with their outlines instead of their overlaps.
bool voronoi_all_cells(Voronoi *voronoi, const Occupant *walkers, size_t count, VoronoiCells *cells,
                       Error *error);
