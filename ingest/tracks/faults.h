// Where a tracker put somebody who cannot have been there. Tracks are sorted by time.
#pragma once

#include "ingest/ingested.h"

// Drops positions such as (0, 0) or (-1, -1) that stand for a lost person: those which the track
// leaps to or from. It needs no unit, so it can come before any mapping moves them.
void tracks_drop_placeholders(Ingested *ingested);

// Warns of jumps that no person could make, or repairs them: a brief excursion is dropped, and at
// any other jump the person is marked as out of view. Tracks are in metres and have no repeats.
bool tracks_check_jumps(Ingested *ingested, double max_gap, bool repair, Error *error);
