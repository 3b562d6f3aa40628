// Whether complete tracks are safe for later stages, and look like people.
#pragma once

#include "ingest/reader.h"

// Fails beyond ingest/limits.h, or where speeds do not bear out an assumed unit. Warns of speeds
// that are not human and of suspiciously many repeats. Fills in the summary.
bool tracks_check(Ingested *ingested, const Claims *claims, Error *error);
