// A dataset's scene as the single polygon with holes that PedPy and JuPedSim want.
#pragma once

#include "core/dataset.h"
#include "core/recording.h"

typedef struct {
    char *wkt; // owned
    Box bounds;
} Walkable;

// Open ground becomes a rectangle around the tracks and obstacles. Of free ground in several pieces
// the largest is taken.
bool walkable_polygon(const Dataset *dataset, const Recording *recording, Walkable *area,
                      Error *error);
