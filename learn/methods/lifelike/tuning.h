// Tunes the knacks until re-enacted experiments take as long as the real ones, stretch by stretch.
//
// Each round simulates every experiment twice, with the knacks shifted at random one way and the
// other. A straight-line fit over the recent rounds says how each experiment's errors depend on the
// knacks, and a damped Gauss-Newton step follows. That needs far fewer simulations than a search
// that sees only their summed error.
#pragma once

#include "learn/methods/lifelike/door_room.h"
#include "learn/methods/lifelike/lifelike.h"
#include "learn/methods/lifelike/reading.h"

// A walk is timed in quarters. The other errors are of the whole time, of the time beyond what is
// tolerable, and of the rate at which people leave.
enum {
    QUARTERS = 4,
    TIME_ERROR = QUARTERS,
    DELAY_ERROR,
    FLOW_ERROR,
    TRIAL_ERRORS,
    TRIAL_TERMS = KNACK_COUNT + 1
};

typedef struct {
    double quarters[QUARTERS]; // s, the means over people
    double flow;               // people a second
} Timing;

// Running sums for the fit, which fade from round to round. Floats, so that a checkpoint holds them
// exactly.
typedef struct {
    float terms[TRIAL_TERMS][TRIAL_TERMS];
    float errors[TRIAL_ERRORS][TRIAL_TERMS];
} TrialSums;

typedef struct {
    const Replay *replay;
    Timing real;
    bool only_flow; // is known
} TuningTrial;

// Must stay where it is once it has a door. Zero may be freed.
typedef struct {
    DoorRoom doors[MAX_LIST_LENGTH];
    size_t door_count;
    double speed; // m/s, the volunteers' free speed
    TuningTrial *trials;
    TrialSums *sums; // one for each trial
    size_t count, trial_capacity, sum_capacity;
} Tuning;

// Adds an experiment if it is crowded and can be re-enacted.
bool tuning_add(Tuning *tuning, const Reading *reading, Error *error);
// Adds a door of this many metres, which real crowds pass at so many people a second.
bool tuning_add_door(Tuning *tuning, double width, double flow, Error *error);
void tuning_free(Tuning *tuning);

typedef struct {
    const Policy *networks;
    Random random;
    double progress; // 0 to 1 over the tuning
    int threads;
} TuningRound;

typedef struct {
    double error;     // of the whole times, as the mean size of their logarithms
    uint64_t strides; // simulated
} TuningResult;

// Moves the settings' knacks.
bool tuning_round(Tuning *tuning, const TuningRound *round, LifelikeSettings *settings,
                  TuningResult *result, Error *error);
