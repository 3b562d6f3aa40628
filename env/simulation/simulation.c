#include "env/simulation/simulation.h"

#include "core/memory.h"
#include "env/simulation/run.h"

#include <stdio.h>

void held_up_note(HeldUp *held, const char *person, Holdup holdup) {
    if (held->people.count++ > 0 && held->first.t <= holdup.t)
        return;
    snprintf(held->people.first, sizeof held->people.first, "%s", person);
    held->first = holdup;
}

double summary_clearing_time(const SimulationSummary *summary) {
    bool is_clear = summary->arrived == summary->agents && summary->left_outside == 0;
    return is_clear ? summary->last_arrival : NAN;
}

double summary_flow(const SimulationSummary *summary) {
    double span = summary->last_arrival - summary->first_arrival;
    return span > 0 ? (double)(summary->arrived - 1) / span : NAN;
}

bool simulate(const Scenario *scenario, SimulationSettings settings, TrackSink *sink,
              SimulationSummary *summary, Error *error) {
    Run run;
    bool ok = run_begin(&run, scenario, settings, sink, summary, error) && run_warm_up(&run, error);
    while (ok && (run.world.agent_count > 0 || entrances_next_tick(run.entrances) < INT64_MAX)) {
        if (run.world.agent_count == 0)
            run.world.tick = entrances_next_tick(run.entrances);
        ok = run_apply_events(&run, error) && run_admit_due(&run, error) && run_step(&run, error);
        if (ok)
            crowding_observe(&summary->crowding, &run.world);
        if (ok && settings.report)
            settings.report(summary);
    }
    if (ok && isfinite(scenario->seconds))
        summary->left_outside =
            entrances_turn_away(run.entrances, scenario_tick(scenario->start + scenario->seconds));
    run_free(&run);
    return ok;
}

static bool open_track(TrackSink *sink, size_t slot, const char *person, Error *error) {
    RecordingSink *self = (RecordingSink *)sink;
    if (!RESERVE(self->tracks, self->capacity, slot + 1, error))
        return false;
    self->tracks[slot] = self->recording->count;
    return recording_add_track(self->recording, person, error);
}

static Track *track_in(TrackSink *sink, size_t slot) {
    RecordingSink *self = (RecordingSink *)sink;
    return &self->recording->tracks[self->tracks[slot]];
}

static bool append_samples(TrackSink *sink, size_t slot, const Sample *samples, size_t count,
                           Error *error) {
    for (size_t i = 0; i < count; i++)
        if (!track_append(track_in(sink, slot), samples[i], error))
            return false;
    return true;
}

static bool close_track(TrackSink *sink, size_t slot, Outcome outcome, double w_comp,
                        Error *error) {
    (void)w_comp, (void)error;
    track_in(sink, slot)->outcome = outcome;
    return true;
}

RecordingSink recording_sink(Recording *recording) {
    return (RecordingSink){{.open = open_track, .append = append_samples, .close = close_track},
                           .recording = recording};
}

void recording_sink_free(RecordingSink *sink) {
    free(sink->tracks);
}

bool simulate_recording(const Scenario *scenario, SimulationSettings settings, Recording *recording,
                        SimulationSummary *summary, Error *error) {
    *recording = (Recording){0};
    RecordingSink sink = recording_sink(recording);
    bool ok = simulate(scenario, settings, &sink.sink, summary, error);
    recording_sink_free(&sink);
    if (!ok)
        recording_free(recording);
    return ok;
}
