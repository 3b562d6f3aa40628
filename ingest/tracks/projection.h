// From longitude and latitude, as x and y in degrees of WGS 84, to metres east and north.
#pragma once

#include "ingest/ingested.h"

// On the plane that touches the earth at `origin`. Within 5 km, lengths are off by under 1 in a
// million.
Vec2 projected(Vec2 degrees, Vec2 origin);

// About `origin`, or if that is NULL about the middle of the tracks, and records which it was.
bool tracks_project(Ingested *ingested, const Vec2 *origin, Error *error);

// Whether tracks that were read as metres would be people walking if they were degrees.
bool summary_suggests_degrees(const Summary *summary);
