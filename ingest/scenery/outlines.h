// Deciding by the tracks which outlines are ground and which are obstacles.
#pragma once

#include "ingest/ingest.h"

// `text` is WKT in metres, all of one kind. With `mixed` it has a geometry on each line, and those
// within a walkable area that nobody enters are obstacles, as are lines and points.
bool outlines_take(Ingested *ingested, const char *text, bool mixed, SceneReading reading,
                   Error *error);

// Warns if the dataset's scene does not fit its tracks, and says how far its walls reach.
bool outlines_check(Ingested *ingested, Box *bounds, Error *error);
