// Simulates the people of a recording inside a training, which can be judged only by simulating.
#pragma once

#include "env/model.h"
#include "env/replay.h"

typedef struct {
    const Replay *replay;
    uint32_t first, end; // the people to simulate, who meet nobody else
    double speed;        // m/s. If above 0, everyone's free speed, with a w_comp of 0
    double overtime;     // s after the last real person has left at which everyone is removed
    uint64_t seed;
} Reenactment;

// One path for each of those people. The caller frees them either way.
bool reenact(const Reenactment *reenactment, Model *model, Paths *paths, Error *error);
