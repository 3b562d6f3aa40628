#include "cli/store_sink.h"

#include "core/memory.h"
#include "core/path.h"
#include "core/text.h"
#include "db/bodies.h"
#include "db/tracks.h"
#include "db/visits.h"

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
    Monitor *turns; // may be NULL
    TrackWriter *writer;
    Slot *slots; // [count]
    size_t count, capacity;
} StoreSink;

static StoreSink *take_turn(TrackSink *sink) {
    StoreSink *self = (StoreSink *)sink;
    if (self->turns)
        monitor_enter(self->turns);
    return self;
}

static bool end_turn(StoreSink *self, bool ok) {
    if (self->turns)
        monitor_leave(self->turns);
    return ok;
}

static bool open_track(TrackSink *sink, size_t slot, const char *person, Error *error) {
    StoreSink *self = take_turn(sink);
    bool ok = RESERVE(self->slots, self->capacity, slot + 1, error);
    while (ok && self->count <= slot)
        self->slots[self->count++] = (Slot){0};
    return end_turn(self, ok && track_writer_open(self->writer, person, &self->slots[slot].track));
}

static bool append_samples(TrackSink *sink, size_t slot, const Sample *samples, size_t count,
                           Error *error) {
    (void)error;
    StoreSink *self = take_turn(sink);
    return end_turn(self,
                    track_writer_append(self->writer, &self->slots[slot].track, samples, count));
}

static bool close_track(TrackSink *sink, size_t slot, Outcome outcome, double w_comp,
                        Error *error) {
    (void)error;
    StoreSink *self = take_turn(sink);
    return end_turn(self,
                    track_writer_close(self->writer, &self->slots[slot].track, outcome, w_comp));
}

static bool add_pose(TrackSink *sink, size_t slot, double t, const Pose *pose, Error *error) {
    StoreSink *self = take_turn(sink);
    Slot *open = &self->slots[slot];
    return end_turn(self, store_add_pose(self->store, open->track.id, &open->body, t, pose, error));
}

static bool close_body(TrackSink *sink, size_t slot, Mishaps mishaps, Error *error) {
    StoreSink *self = take_turn(sink);
    Slot *open = &self->slots[slot];
    return end_turn(self,
                    store_close_body(self->store, open->track.id, &open->body, mishaps, error));
}

static bool add_visit(TrackSink *sink, size_t slot, const StopVisit *visit, Error *error) {
    StoreSink *self = take_turn(sink);
    return end_turn(self, store_add_visit(self->store, self->slots[slot].track.id, visit, error));
}

static bool add_holdup(TrackSink *sink, size_t slot, Holdup holdup, Error *error) {
    StoreSink *self = take_turn(sink);
    return end_turn(self, store_add_holdup(self->store, self->slots[slot].track.id, holdup, error));
}

// The caller frees the sink either way.
static bool sink_begin(StoreSink *sink, Store *store, Monitor *turns, const Dataset *dataset,
                       Error *error) {
    *sink = (StoreSink){
        {open_track, append_samples, close_track, add_pose, close_body, add_visit, add_holdup},
        .store = store,
        .turns = turns};
    take_turn(&sink->sink);
    return end_turn(sink, track_writer_create(store, dataset, &sink->writer, error));
}

static void sink_free(StoreSink *sink) {
    take_turn(&sink->sink);
    track_writer_free(sink->writer);
    end_turn(sink, true);
    for (size_t i = 0; i < sink->count; i++)
        bytes_free(&sink->slots[i].body.piece);
    free(sink->slots);
}

bool simulate_into_store(Store *store, Monitor *turns, const Dataset *dataset,
                         const Scenario *scenario, SimulationSettings settings,
                         SimulationSummary *summary, Error *error) {
    StoreSink sink;
    bool ok = sink_begin(&sink, store, turns, dataset, error) &&
              simulate(scenario, settings, &sink.sink, summary, error);
    sink_free(&sink);
    return ok;
}

bool tape_into_store(Store *store, const Dataset *dataset, const Tape *tape, size_t *track_count,
                     Error *error) {
    StoreSink sink;
    bool ok = sink_begin(&sink, store, NULL, dataset, error) &&
              tape_play(tape, &sink.sink, track_count, error);
    sink_free(&sink);
    return ok;
}
