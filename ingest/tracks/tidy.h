// From samples in the order of their rows to complete tracks.
#pragma once

#include "ingest/ingested.h"

// Among a track's samples, this one says that the person was out of view: the track is cut there.
static inline Sample sample_out_of_view(double t) {
    return (Sample){t, {NAN, NAN}};
}

void tracks_remove_empty(Recording *recording);
// Sorts people by id and each one's samples by time, and removes people without any.
void tracks_sort(Recording *recording);

// People are out of view wherever they are outside the box.
void tracks_crop(Ingested *ingested, Box box);

// Drops repeats from sorted tracks, and cuts them at gaps of more than `max_gap` seconds. With
// `max_gap` 0 that is five usual steps, but from 2 to 60 s.
bool tracks_tidy(Ingested *ingested, double max_gap, Error *error);
