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

// The rest take sorted tracks.

void tracks_drop_repeats(Ingested *ingested);
// Five usual steps, but from 2 to 60 s.
bool tracks_choose_max_gap(const Recording *recording, double *max_gap, Error *error);
// Where a person is out of view, and at gaps of more than `max_gap` seconds.
bool tracks_cut(Ingested *ingested, double max_gap, Error *error);
