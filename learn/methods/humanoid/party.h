// A few walkers in one training scene. Whoever arrives or falls starts again at once, so the scene
// stays as full as it began.
#pragma once

#include "learn/methods/humanoid/navigation.h"
#include "learn/methods/humanoid/stepping.h"
#include "learn/methods/steering/layouts.h"

typedef struct {
    double progress;  // per metre gained along the route
    double goal;      // on arriving
    double closeness; // a chaser's, per second, times exp(-distance^2)
    double standing;  // per second on its feet
    double contact;   // lost per second of touching; a chaser loses nothing
    double hazard;    // lost per second of being on course for a contact; not by a chaser either
    double fall;      // lost on falling
    double jolt;      // lost per step, times the squared changes of stride and turn
} NavigationRewards;

typedef struct {
    const TrainingLayout *layout; // has a journey for each walker
    size_t count;
    Strider striders[LARGEST_PARTY];
    Errand errands[LARGEST_PARTY];
    Vec2 goals[LARGEST_PARTY];
    StepOrder last_orders[LARGEST_PARTY];
    Random random;
} Party;

void party_begin(Party *party, const TrainingLayout *layout, Random random);

// Call after the walkers have moved for `seconds`. `feedback` has room for each.
void party_judge(Party *party, const NavigationRewards *rewards, double seconds,
                 Feedback *feedback);

// `others` has room for the party, and holds what the result points to.
Surroundings party_around(const Party *party, size_t walker, Body *others);

// Where each other walker is, faces and goes, from the next in the party on, in this one's frame.
enum { BRIEFING_PER_WALKER = 6 };
void party_brief(const Party *party, size_t walker, float *briefing);
