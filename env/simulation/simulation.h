// The driver: lets a scenario's people in, steps the world, and hands their tracks on as they grow.
#pragma once

#include "core/skeleton.h"
#include "env/scenario/scenario.h"
#include "env/simulation/crowding.h"

// Where tracks go; embed it as the first member. A track keeps its `slot` from `open` to `close`.
// Slots are then reused, and a new one is always one more than the highest so far.
typedef struct TrackSink TrackSink;
struct TrackSink {
    bool (*open)(TrackSink *sink, size_t slot, const char *person, Error *error);
    bool (*append)(TrackSink *sink, size_t slot, const Sample *samples, size_t count, Error *error);
    bool (*close)(TrackSink *sink, size_t slot, Outcome outcome, double w_comp, Error *error);

    // Optional, and only for agents with bodies: the pose at every tick after the track's first
    // sample, and then the mishaps, before `close`.
    bool (*add_pose)(TrackSink *sink, size_t slot, double t, const Pose *pose, Error *error);
    bool (*close_body)(TrackSink *sink, size_t slot, Mishaps mishaps, Error *error);
};

// Adds tracks to a recording, which outlives it.
typedef struct {
    TrackSink sink;
    Recording *recording;
    size_t *tracks; // by slot
    size_t capacity;
} RecordingSink;

RecordingSink recording_sink(Recording *recording);
void recording_sink_free(RecordingSink *sink);

// The people to whom something happened, and the first of them.
typedef struct {
    size_t count;
    char first[64];
} Affected;

// Some people's waits.
typedef struct {
    size_t count;
    double total, longest; // s
} Waits;

static inline void waits_add(Waits *waits, double seconds) {
    *waits = (Waits){waits->count + 1, waits->total + seconds, greater(waits->longest, seconds)};
}

typedef struct {
    size_t agents, arrived;
    size_t cut_off;          // still walking when the run's time was up
    size_t chasers, catches; // those who caught their quarry count as arrived, unless they fell
    size_t outrun;           // chasers whose quarry left uncaught
    // Of those who have left: how many had a body, how many fell, and the sum of their contacts.
    size_t bodies, falls, contacts;
    Waits held_back;     // of those who found no room to enter when they were due
    size_t left_outside; // still waiting for it when the run's time was up
    size_t most_at_once;
    Crowding crowding; // kept by simulate(), and not by other drivers
    uint64_t agent_steps;
    double seconds; // from the scenario's start to the last sample
    Affected moved_starts, moved_goals, unreachable;
} SimulationSummary;

typedef struct {
    Model *model; // for populations without their own
    uint64_t seed;
    int threads;
    // Optional: called after every tick with the summary so far.
    void (*report)(const SimulationSummary *summary);
    double rate; // samples per second for the sink; 0 stands for one at every tick
} SimulationSettings;

// Memory grows with the people present at once, never with the duration.
bool simulate(const Scenario *scenario, SimulationSettings settings, TrackSink *sink,
              SimulationSummary *summary, Error *error);

// The same into memory. On failure there is nothing to free.
bool simulate_recording(const Scenario *scenario, SimulationSettings settings, Recording *recording,
                        SimulationSummary *summary, Error *error);
