// All that an agent is told about the person it plays.
#pragma once

#include "core/vec2.h"

#include <stdint.h>

// An agent has arrived within this distance of its goal, once it has been present for a second.
#define ARRIVAL_RADIUS 0.5

// With GROUP_UNSTATED a model may infer companions; GROUP_ALONE forbids that. Agents that share
// any larger number walk together.
enum { GROUP_UNSTATED = 0, GROUP_ALONE = 1, GROUP_FIRST = 2 };

typedef struct {
    int64_t start_tick;
    Vec2 start, goal;       // m
    Vec2 first_velocity;    // m/s
    double w_comp;          // 0 to 1
    double preferred_speed; // m/s; 0 leaves it to the model
    double travel_time;     // s; 0 unless paced
    uint32_t group;
} Journey;
