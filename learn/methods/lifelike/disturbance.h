// Puts a real moment wrong, so that its lesson includes the way back.
//
// A network that has only seen people doing well never learns to recover, and copies its own and
// its neighbours' velocities instead of heeding the room that it has. So a moment's velocities and
// position are shifted at random, and the stride to learn is the real one plus part of the way
// back. The network cannot see the shift, only that the moment is unlike real ones, and so learns
// to move towards what real crowds look like.
#pragma once

#include "core/random.h"
#include "learn/methods/lifelike/witness.h"

// Standard deviations of the shifts, and the share of each that one stride undoes.
typedef struct {
    double velocity, crowd_speed; // m/s
    double route;                 // rad
    double position, company;     // m
    double clearance;             // m, the most that a staged near miss asks to regain
    double velocity_undone, crowd_speed_undone, clearance_undone;
    double position_undone, company_undone; // 1/s
} Disturbance;

void disturb(const Disturbance *disturbance, bool experiment, Moment *moment, Random *random);
