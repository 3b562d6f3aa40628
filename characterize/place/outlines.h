// Turns marked cells into a few plain polygons.
#pragma once

#include "characterize/place/raster.h"

// Zero is none.
typedef struct {
    char **items; // WKT, each a POLYGON without holes
    size_t count, capacity;
} Outlines;

// One for each connected region of `marked` [rows][columns] that is at least `least_area` m^2.
bool outlines_trace(const Raster *raster, const bool *marked, double least_area, Outlines *outlines,
                    Error *error);
void outlines_free(Outlines *outlines);
