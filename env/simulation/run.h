// A simulation in progress, for drivers that take it one tick at a time: apply the events, admit
// the newcomers, step.
#pragma once

#include "core/ground.h"
#include "env/scenario/entrances.h"
#include "env/simulation/errands.h"
#include "env/simulation/stalls.h"
#include "env/simulation/trails.h"
#include "env/simulation/wayfinder.h"

enum { FALLEN_SECONDS = 2 };

// What the driver remembers of an agent.
typedef struct {
    size_t population;
    double draw, first_w_comp;
    Vec2 goal;          // as asked, even if an obstacle stands on it for now
    size_t number;      // from 1, in order of entering
    bool w_comp_edited; // set from outside, so the scenario's changes pass it by
    bool hosted;        // the driver put it in, and the scenario neither steers nor dismisses it
    bool caught, quarry_leaves; // of a chaser
    int64_t ticks_fallen;
    int64_t stood_tick;   // when it last stood at a stop
    const Source *source; // NULL if it came from none
    size_t rank, party_size;
    ErrandList errands;
    Bearings bearings;
    Headway headway;
} Visitor;

// Why an agent's time is up, if it is.
typedef struct {
    bool arrived, expired;
} Verdict;

// Told of every agent that joins or leaves a run. Embed it as the first member.
typedef struct Usher Usher;
struct Usher {
    bool (*make_room)(Usher *usher, Error *error); // for one more
    void (*joined)(Usher *usher);                  // as the last agent
    void (*left)(Usher *usher, uint32_t index);    // and the last agent took its index
};

// Must stay where it was begun. Zero may be freed.
struct Run {
    const Scenario *scenario;
    SimulationSettings settings;
    SimulationSummary *summary;
    Entrances *entrances;
    Errands *errands;      // NULL without stops
    Wayfinder *wayfinder;  // NULL without sources
    Usher *usher;          // may be NULL
    const Shapes *props;   // the driver's own obstacles; may be NULL
    Ground *fixed;         // the walls that stand throughout
    Ground *furnished;     // those with the passing obstacles and props; NULL while there are none
    const Scene *scene;    // of whichever of the two holds now
    uint32_t walls_raised; // how often that has changed
    World world;
    Trails trails;
    bool has_bodies;   // some agent has had a physique, whose poses are recorded at every tick
    Visitor *visitors; // by agent
    Verdict *verdicts; // likewise, within a step
    size_t visitor_capacity, verdict_capacity;
    Footprints footprints; // of everyone at `footprints_tick`
    int64_t footprints_tick;
    int64_t delay; // ticks by which the scenario's clock is behind the world's
    int64_t next_walls_tick, next_change_tick; // when, on its clock, the scenario alters something
};

// Borrows its arguments, of which the sink may be NULL. The caller frees the run either way.
bool run_begin(Run *run, const Scenario *scenario, SimulationSettings settings, TrackSink *sink,
               SimulationSummary *summary, Error *error);
// Comes next, and runs the scenario's warm-up, if any. Those present at its end are the run's first
// people, and their tracks begin where they are.
bool run_warm_up(Run *run, Error *error);
void run_free(Run *run);

// The present tick on the scenario's clock.
int64_t run_clock(const Run *run);
// Of the walls and of where people start and end.
Box run_bounds(const Run *run);

// Brings walls, goals and w_comp up to the present tick.
bool run_apply_events(Run *run, Error *error);
// The same after the scenario's obstacles or its clock were altered. A failure changes nothing.
bool run_renew_walls(Run *run, Error *error);

// Puts other fixed walls in place of the scenario's, and takes the scene over. NULL keeps them, for
// when only the props were altered. A failure changes nothing, here and below.
bool run_replace_walls(Run *run, Scene *scene, Error *error);
// Quicker, for shapes that the driver is about to add to its props.
bool run_add_props(Run *run, const Shapes *more, Error *error);
// Likewise, for shapes that it has just taken out of them.
bool run_remove_props(Run *run, const Shapes *gone, Error *error);

// Takes the next of the scenario's people who is due and has room to enter, if there is one.
bool run_next_entrance(Run *run, Entrance *entrance, bool *found, Error *error);
// Admits all of those.
bool run_admit_due(Run *run, Error *error);
// An agent of the driver's own, in a run without a sink. It is the last.
bool run_host(Run *run, const Journey *journey, Error *error);
// Gives an agent these legs in place of its own, and of its calls at the scenario's stops.
bool run_state_legs(Run *run, uint32_t index, const Leg *legs, size_t count, Error *error);
// The same with the legs, and any goal, of one of the scenario's errands. Agents of one group that
// are sent in the same tick go together. The caller directs the agent to its visitor's goal.
bool run_begin_errand(Run *run, uint32_t index, const Source *errand, Error *error);
// From now on the agent makes no choices of its own.
void run_end_errand(Run *run, uint32_t index);
// In a run with a sink, passes it on and counts it. The tally may be NULL.
bool run_record_holdup(Run *run, uint32_t index, HeldUp *tally, Holdup holdup, Error *error);
// Takes anyone out now, as not arrived. The last agent takes the index.
bool run_remove(Run *run, uint32_t index, Error *error);
// The newcomer is the last agent.
bool run_admit(Run *run, const Entrance *entrance, Error *error);
// Moves everyone, records where they are, and lets go those who have arrived, run out of time,
// or lain fallen for FALLEN_SECONDS.
bool run_step(Run *run, Error *error);
