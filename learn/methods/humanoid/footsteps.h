// Footstep plans: what the navigation level tells the locomotion level.
#pragma once

#include "core/random.h"
#include "env/humanoid/biped.h"

enum { CONTROL_RATE = 30, STEP_CONTROLS = 15 }; // Hz; a step takes half a second
#define CONTROL_SECONDS (1.0 / CONTROL_RATE)
#define STEP_SECONDS ((double)STEP_CONTROLS / CONTROL_RATE)

// What a walker is trained to follow, per step.
#define LONGEST_STRIDE 0.75  // m
#define STRIDE_CHANGE 0.3    // m from one step to the next
#define WIDEST_SIDESTEP 0.08 // m
#define SHARPEST_TURN 0.6    // rad, at a standstill; long strides allow less

typedef struct {
    Vec2 place;   // m, of the foot's centre
    Vec2 heading; // unit; where the body faces as the foot lands
} Footstep;

// One step, seen from the line midway between the feet.
typedef struct {
    double stride;   // m ahead, along the new heading
    double sidestep; // m to the left
    double turn;     // rad to the left
} StepOrder;

// The nearest order that can follow a step of `last_stride`.
StepOrder order_within_reach(StepOrder order, double last_stride);
// The next order of a random walk: runs of steady steps, changes of pace, curves and sharp turns.
StepOrder order_at_random(StepOrder last, Random *random);
// The step that comes closest to a velocity, which is in the walker's own frame.
StepOrder order_for_velocity(Vec2 velocity);

// Where the foot on side `swing` goes, when the other stands on `stance`.
Footstep footstep_after(Footstep stance, Side swing, StepOrder order);
