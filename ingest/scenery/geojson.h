// GeoJSON's geometries as WKT.
#pragma once

#include "core/file.h"

// Writes one line to the empty `lines` for each polygon, line and point, however they were gathered
// into features and collections. Heights and properties go.
bool geojson_to_wkt(const char *text, Bytes *lines, Error *error);
