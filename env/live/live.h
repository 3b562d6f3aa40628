// A simulation that never ends and can be edited between ticks. The scene's people come in rounds:
// when all have entered and most have left, the scenario starts over with new draws.
#pragma once

#include "env/live/player.h"
#include "env/live/tape.h"
#include "env/simulation/run.h"

enum { LIVE_MOST_AGENTS = 20000, LIVE_MOST_OBSTACLES = 100, LIVE_MOST_GOALS = 100 };

// On the tape, beyond those that agents can take.
enum { LIVE_PLAYER_SLOT = LIVE_MOST_AGENTS };

// What the user has added. It outlasts a restart.
typedef struct {
    Box obstacles[LIVE_MOST_OBSTACLES];
    Vec2 goals[LIVE_MOST_GOALS];
    size_t obstacle_count, goal_count;
} Additions;

// Read freely; change only through the functions of this folder.
typedef struct {
    const Scenario *given;
    Scenario scenario; // borrows from `given`, but owns its populations and its obstacles
    Run run;
    SimulationSummary summary;
    Tape tape;
    Random random;

    Player player;
    Additions added;
    double w_comp; // of every newcomer; NaN leaves it to the scene
    Box bounds;    // of the given scene, never empty

    int64_t highest_id; // of the scene's own that are numbers; made-up ids count on from it
    uint64_t round;
    size_t round_peak; // the most people present just after one of this round entered
    uint32_t group_shift, last_group; // keep the groups of different rounds apart
} Live;

// The scenario and the models must outlive it. Those who enter at the start are already there.
bool live_create(const Scenario *scenario, SimulationSettings settings, uint64_t tape_limit,
                 Live **live, Error *error);
// Accepts NULL.
void live_free(Live *live);

// Replaces *live with a new run on a new tape, keeping the model and the additions. The scene
// decides w_comp again, and the player is gone. A failure changes nothing.
bool live_restart(Live **live, Error *error);

bool live_step(Live *live, Error *error);
// Since the start.
double live_seconds(const Live *live);

// Lets one person in, unless the world is full. Without an id they are given one.
bool live_admit(Live *live, Entrance entrance, Error *error);

// Makes these the additions. A failure changes nothing.
bool live_set_additions(Live *live, const Additions *added, Error *error);

// The run so far, in which those still walking have not arrived. The caller closes the copy.
bool live_copy_tape(Live *live, Tape *copy, Error *error);
