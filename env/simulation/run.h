// A simulation in progress, for drivers that take it one tick at a time: apply the events, admit
// the newcomers, step.
#pragma once

#include "env/scenario/entrances.h"
#include "env/simulation/trails.h"

enum { FALLEN_SECONDS = 2 };

// What the driver remembers of an agent.
typedef struct {
    size_t population;
    double draw, first_w_comp;
    Vec2 goal;                  // as asked, even if an obstacle stands on it for now
    size_t number;              // from 1, in order of entering
    bool w_comp_edited;         // set from outside, so the scenario's changes pass it by
    bool caught, quarry_leaves; // of a chaser
    int64_t ticks_fallen;
} Visitor;

// Must stay where it was begun. Zero may be freed.
typedef struct {
    const Scenario *scenario;
    SimulationSettings settings;
    SimulationSummary *summary;
    Entrances *entrances;
    Scene *scene;
    Roadmap *roadmap;
    uint32_t walls_raised; // how often the two above have been made
    World world;
    Trails trails;
    Visitor *visitors; // by agent
    size_t visitor_capacity;
    int64_t delay; // ticks by which the scenario's clock is behind the world's
    int64_t next_walls_tick, next_change_tick; // when, on its clock, the scenario alters something
} Run;

// Borrows its arguments. The caller frees the run either way.
bool run_begin(Run *run, const Scenario *scenario, SimulationSettings settings, TrackSink *sink,
               SimulationSummary *summary, Error *error);
void run_free(Run *run);

// The present tick on the scenario's clock.
int64_t run_clock(const Run *run);
// Of the walls and of where people start and end.
Box run_bounds(const Run *run);

// Brings walls, goals and w_comp up to the present tick.
bool run_apply_events(Run *run, Error *error);
// The same after the scenario's obstacles or its clock were altered. A failure changes nothing.
bool run_renew_walls(Run *run, Error *error);

// The newcomer is the last agent.
bool run_admit(Run *run, const Entrance *entrance, Error *error);
// Moves everyone, records where they are, and lets go those who have arrived, run out of time,
// or lain fallen for FALLEN_SECONDS.
bool run_step(Run *run, Error *error);
