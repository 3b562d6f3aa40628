// All that an agent is told about the person it plays.
#pragma once

#include "core/vec2.h"
#include "env/traits.h"
#include "env/tuning.h"

#include <stdint.h>

// An agent has arrived within this distance of its goal, once it has been present for a second.
#define ARRIVAL_RADIUS 0.5

// With GROUP_UNSTATED a model may infer companions; GROUP_ALONE forbids that. Agents that share
// any larger number walk together.
enum { GROUP_UNSTATED = 0, GROUP_ALONE = 1, GROUP_FIRST = 2 };

// A chaser has caught its quarry once it has come within this many metres of it: an arm's length.
#define CATCHING_REACH 0.8

enum { NO_QUARRY = 0 };

// Names as a quarry the agent with this id, which counts from 0 in order of entering.
static inline uint32_t quarry_of(uint32_t id) {
    return id + 1;
}

typedef struct {
    int64_t start_tick;
    Vec2 start, goal;       // m
    Vec2 first_velocity;    // m/s
    double w_comp;          // 0 to 1
    double preferred_speed; // m/s; 0 leaves it to the model
    double travel_time;     // s; 0 unless paced
    uint32_t group;
    StatedTraits traits;
    uint32_t quarry;     // whom it chases; a simulation keeps the goal on them
    double radius;       // m, of its body; 0 leaves it to the model
    bool w_comp_drawn;   // from what was asked of the crowd, not of this person
    double restlessness; // a factor on the chance in its strides, for `lifelike`; 0 stands for 1
    bool as_published;   // for benchmarks: a force model adds nothing to get out of a stall
    const ClassicalTuning *tuning; // borrowed; may be NULL
} Journey;
