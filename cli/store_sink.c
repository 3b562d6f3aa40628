#include "cli/store_sink.h"

#include "core/memory.h"
#include "core/path.h"
#include "core/text.h"
#include "db/tracks.h"

bool simulated_describe(const Dataset *scene, const char *name, const char *model, uint64_t seed,
                        Dataset *made, Error *error) {
    *made = (Dataset){.kind = DATASET_SIMULATED,
                      .synthetic = scene->synthetic,
                      .rate = TICKS_PER_SECOND,
                      .seed = seed};
    return text_copy(&made->name, name, error) &&
           text_copy(scene->id ? &made->origin : &made->source, scene->name, error) &&
           text_copy(&made->checksum, scene->id ? NULL : scene->checksum, error) &&
           text_copy(&made->model, model, error) &&
           text_copy(&made->walkable, scene->walkable, error) &&
           text_copy(&made->obstacles, scene->obstacles, error);
}

// The writer reports to the same error as the simulation.
typedef struct {
    TrackSink sink;
    TrackWriter *writer;
    OpenTrack *tracks; // by slot
    size_t capacity;
} StoreSink;

static bool open_track(TrackSink *sink, size_t slot, const char *person, Error *error) {
    StoreSink *self = (StoreSink *)sink;
    return RESERVE(self->tracks, self->capacity, slot + 1, error) &&
           track_writer_open(self->writer, person, &self->tracks[slot]);
}

static bool append_samples(TrackSink *sink, size_t slot, const Sample *samples, size_t count,
                           Error *error) {
    (void)error;
    StoreSink *self = (StoreSink *)sink;
    return track_writer_append(self->writer, &self->tracks[slot], samples, count);
}

static bool close_track(TrackSink *sink, size_t slot, Outcome outcome, double w_comp,
                        Error *error) {
    (void)error;
    StoreSink *self = (StoreSink *)sink;
    return track_writer_close(self->writer, &self->tracks[slot], outcome, w_comp);
}

bool simulate_into_store(Store *store, const Dataset *dataset, const Scenario *scenario,
                         SimulationSettings settings, SimulationSummary *summary, Error *error) {
    StoreSink sink = {.sink = {open_track, append_samples, close_track}};
    bool ok = track_writer_create(store, dataset, &sink.writer, error) &&
              simulate(scenario, settings, &sink.sink, summary, error);
    track_writer_free(sink.writer);
    free(sink.tracks);
    return ok;
}

bool tape_into_store(Store *store, const Dataset *dataset, const Tape *tape, size_t *track_count,
                     Error *error) {
    StoreSink sink = {.sink = {open_track, append_samples, close_track}};
    bool ok = track_writer_create(store, dataset, &sink.writer, error) &&
              tape_play(tape, &sink.sink, track_count, error);
    track_writer_free(sink.writer);
    free(sink.tracks);
    return ok;
}
