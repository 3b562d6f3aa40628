#include "cli/store_sink.h"

#include "core/memory.h"
#include "core/path.h"
#include "core/text.h"
#include "db/bodies.h"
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

typedef struct {
    OpenTrack track;
    OpenBody body;
} Slot;

// The writer reports to the same error as the simulation.
typedef struct {
    TrackSink sink;
    Store *store;
    TrackWriter *writer;
    Slot *slots; // [count]
    size_t count, capacity;
} StoreSink;

static bool open_track(TrackSink *sink, size_t slot, const char *person, Error *error) {
    StoreSink *self = (StoreSink *)sink;
    if (!RESERVE(self->slots, self->capacity, slot + 1, error))
        return false;
    while (self->count <= slot)
        self->slots[self->count++] = (Slot){0};
    return track_writer_open(self->writer, person, &self->slots[slot].track);
}

static bool append_samples(TrackSink *sink, size_t slot, const Sample *samples, size_t count,
                           Error *error) {
    (void)error;
    StoreSink *self = (StoreSink *)sink;
    return track_writer_append(self->writer, &self->slots[slot].track, samples, count);
}

static bool close_track(TrackSink *sink, size_t slot, Outcome outcome, double w_comp,
                        Error *error) {
    (void)error;
    StoreSink *self = (StoreSink *)sink;
    return track_writer_close(self->writer, &self->slots[slot].track, outcome, w_comp);
}

static bool add_pose(TrackSink *sink, size_t slot, double t, const Pose *pose, Error *error) {
    StoreSink *self = (StoreSink *)sink;
    Slot *open = &self->slots[slot];
    return store_add_pose(self->store, open->track.id, &open->body, t, pose, error);
}

static bool close_body(TrackSink *sink, size_t slot, Mishaps mishaps, Error *error) {
    StoreSink *self = (StoreSink *)sink;
    Slot *open = &self->slots[slot];
    return store_close_body(self->store, open->track.id, &open->body, mishaps, error);
}

// The caller frees the sink either way.
static bool sink_begin(StoreSink *sink, Store *store, const Dataset *dataset, Error *error) {
    *sink = (StoreSink){{open_track, append_samples, close_track, add_pose, close_body},
                        .store = store};
    return track_writer_create(store, dataset, &sink->writer, error);
}

static void sink_free(StoreSink *sink) {
    track_writer_free(sink->writer);
    for (size_t i = 0; i < sink->count; i++)
        bytes_free(&sink->slots[i].body.piece);
    free(sink->slots);
}

bool simulate_into_store(Store *store, const Dataset *dataset, const Scenario *scenario,
                         SimulationSettings settings, SimulationSummary *summary, Error *error) {
    StoreSink sink;
    bool ok = sink_begin(&sink, store, dataset, error) &&
              simulate(scenario, settings, &sink.sink, summary, error);
    sink_free(&sink);
    return ok;
}

bool tape_into_store(Store *store, const Dataset *dataset, const Tape *tape, size_t *track_count,
                     Error *error) {
    StoreSink sink;
    bool ok =
        sink_begin(&sink, store, dataset, error) && tape_play(tape, &sink.sink, track_count, error);
    sink_free(&sink);
    return ok;
}
