// The driver: lets a scenario's people in, steps the world, and hands their tracks on as they grow.
#pragma once

#include "core/skeleton.h"
#include "core/visit.h"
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

    // Optional, and between `open` and `close`.
    bool (*add_visit)(TrackSink *sink, size_t slot, const StopVisit *visit, Error *error);
    bool (*add_holdup)(TrackSink *sink, size_t slot, Holdup holdup, Error *error);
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

// The people who were held up in one way, and the earliest of them.
typedef struct {
    Affected people;
    Holdup first;
} HeldUp;

void held_up_note(HeldUp *held, const char *person, Holdup holdup);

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
    Waits queued;        // one for each call at a stop with servers
    HeldUp stalled, removed;
    size_t most_at_once;
    Crowding crowding; // kept by simulate(), and not by other drivers
    uint64_t agent_steps;
    double seconds;                     // from the scenario's start to the last sample
    double first_arrival, last_arrival; // s, likewise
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

// Until the last had arrived; NaN unless everyone did.
double summary_clearing_time(const SimulationSummary *summary);
// People per second from the first arrival to the last; NaN for fewer than two moments of arrival.
double summary_flow(const SimulationSummary *summary);

// Memory grows with the people present at once, never with the duration.
bool simulate(const Scenario *scenario, SimulationSettings settings, TrackSink *sink,
              SimulationSummary *summary, Error *error);

// The same into memory. On failure there is nothing to free.
bool simulate_recording(const Scenario *scenario, SimulationSettings settings, Recording *recording,
                        SimulationSummary *summary, Error *error);
