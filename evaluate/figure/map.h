// Ground seen from above: walls, heat maps, tracks and shapes.
#pragma once

#include "evaluate/figure/plot.h"

// Grows `data` to hold everything in the map.
Limits map_extent(const Map *map, Limits data);
// Neither side is many times the other.
Limits map_limits(const Map *map, Limits data);
// Grows `values` to hold those that the map shows as colours.
Range map_values(const Map *map, Range values);
void map_draw(const Plot *plot, const Map *map);
// A sample of the shape for the legend.
void shape_draw_key(cairo_t *cairo, const MapShape *shape, Box box);
// Of tracks without values.
Colour tracks_colour(const MapTracks *tracks);
