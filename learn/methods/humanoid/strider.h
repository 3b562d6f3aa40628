// A walker among others: its gait, and what has befallen it.
#pragma once

#include "core/grid.h"
#include "learn/methods/humanoid/gait.h"

// In m/s, unless its journey says otherwise: steps of 0.6 m, as in the clips.
#define STRIDING_SPEED 1.2

typedef struct {
    Gait gait;
    StepOrder order;  // the one that it is following
    double untouched; // s since it last met a wall or another body
    uint32_t bumps;   // contacts that began after half a second without any
    bool fallen;
} Strider;

Strider strider_start(Vec2 position, Vec2 facing, double speed, Random *random);

// Takes note of the `seconds` that physics has just simulated. A walker that is down goes limp.
void strider_take_stock(Strider *strider, double seconds);

// Its pelvis's place and its centre of mass's velocity.
Body strider_body(const Strider *strider);
