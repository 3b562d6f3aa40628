// The convex Voronoi cells of one frame, before walls and the cut-off trim them.
#pragma once

#include "evaluate/field/frames.h"
#include "evaluate/field/geometry.h"

// A spot on which somebody stands.
typedef struct {
    Vec2 at;
    size_t people;
    double speed; // m/s, their mean

    const GEOSGeometry *cell; // NULL unless it reaches the focus
    Box reach;                // of the cell, within the ground's bounds and the cut-off
    double radius;            // m, to the cell's farthest corner
} Site;

// Start with the first four fields set and the rest zero.
typedef struct {
    Geos *geos;
    const Scene *scene;
    Box bounds;    // of all the ground
    double cutoff; // m; 0 for none

    Site *sites; // [count], by rising x
    size_t count, capacity;
    GEOSGeometry *cells;
    Vec2 *spots;
    size_t spot_capacity;
    Outline corners;
} Diagram;

// Finds the cells that reach into `focus`. People off the free ground take no part.
bool diagram_build(Diagram *diagram, const Occupant *walkers, size_t count, Box focus,
                   Error *error);
void diagram_free(Diagram *diagram);
