// Changes to WKT that need no geometry.
#pragma once

#include "ingest/tracks/homography.h"

// One geometry as it is, and a list of them as one collection. Comment lines go.
bool wkt_join(const char *text, char **wkt, Error *error);

// Of the points that can be read.
Box wkt_bounds(const char *text);

// Replaces *text with the same in metres, to a tenth of a millimetre: from pixels by `map`, or if
// that is NULL from degrees about `origin`.
bool wkt_to_metres(char **text, const Homography *map, Vec2 origin, Error *error);
