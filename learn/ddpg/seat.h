// Private to learn/ddpg/: one actor and its critics, and how a policy and its checkpoint hold them.
#pragma once

#include "learn/network/adam.h"
#include "learn/trainer.h"

// A network in training, with the slow copy that gives the critics their targets.
typedef struct {
    Network network;
    float *parameters, *target;
    Adam adam;
} Tracked;

enum { MOST_CRITICS = 2 };

// Zero is empty.
typedef struct {
    size_t number; // from 1 in a team, where it ends the parts' names; else 0
    Tracked actor;
    Tracked critics[MOST_CRITICS]; // the second has no layers unless they are twins
} Seat;

// Needs the number and the networks' layouts. Free the seat either way.
bool seat_prepare(Seat *seat, const TrainerSetup *setup, Error *error);
void seat_free(Seat *seat);

bool seat_save(const Seat *seat, Policy *policy, Policy *checkpoint, Error *error);
bool seat_is_finite(const Seat *seat);
