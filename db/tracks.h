// A dataset's tracks and samples in the store.
#pragma once

#include "core/dataset.h"
#include "core/recording.h"
#include "db/store.h"

// Tracks come in the order in which they were stored.
bool store_load_recording(Store *store, const Dataset *dataset, Recording *recording, Error *error);
// A dataset and its recording, which belong together even while another process replaces them.
bool store_load_named(Store *store, const char *name, Dataset *dataset, Recording *recording,
                      Error *error);

// Says whether the dataset's stored tracks are exactly these, without holding both in memory.
bool store_holds_recording(Store *store, const Dataset *dataset, const Recording *recording,
                           bool *same, Error *error);

// The rest need a transaction and a dataset that has been put.

bool store_put_recording(Store *store, const Dataset *dataset, const Recording *recording,
                         Error *error);

// Writes tracks piece by piece and in any interleaving, so that a simulation need not hold them.
typedef struct TrackWriter TrackWriter;

// A track that is being written.
typedef struct {
    int64_t id;
    size_t count;
    double first_time; // s
    Sample last;
    double length; // m
} OpenTrack;

bool track_writer_create(Store *store, const Dataset *dataset, TrackWriter **writer, Error *error);
void track_writer_free(TrackWriter *writer);

// These report to the error that the writer was created with.
bool track_writer_open(TrackWriter *writer, const char *person, OpenTrack *track);
bool track_writer_append(TrackWriter *writer, OpenTrack *track, const Sample *samples,
                         size_t count);
// `asked_w_comp` is NaN for a person who was not simulated.
bool track_writer_close(TrackWriter *writer, const OpenTrack *track, Outcome outcome,
                        double asked_w_comp);
