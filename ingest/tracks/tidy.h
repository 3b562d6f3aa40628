// From samples in the order of their rows to complete tracks.
#pragma once

#include "ingest/ingested.h"

// Among a track's samples, this one says that the person was out of view: the track is cut there.
static inline Sample sample_out_of_view(double t) {
    return (Sample){t, {NAN, NAN}};
}

// Sorts each track by time, drops repeats, cuts tracks at gaps of more than `max_gap` seconds, and
// sorts people by id. With `max_gap` 0 it is chosen from the sampling. Tracks must not be empty.
bool tracks_tidy(Ingested *ingested, double max_gap, Error *error);

// The longest gap left uncut by default, for samples that are usually `step` seconds apart.
double default_max_gap(double step);
