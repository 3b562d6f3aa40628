// Ways to carry out one step of every walker in a small scene, for training navigators.
#pragma once

#include "core/scene.h"
#include "learn/methods/humanoid/strider.h"

// An implementation embeds this as its first member. It belongs to one thread.
typedef struct Stepping Stepping;
struct Stepping {
    // `orders` has one for each walker. Afterwards each is at the end of a step.
    bool (*step)(Stepping *stepping, const Scene *scene, Strider *striders, const StepOrder *orders,
                 size_t count, Random *random, Error *error);
    void (*destroy)(Stepping *stepping);
};

enum { LARGEST_PARTY = 12 }; // walkers in one such scene

// A cheap stand-in for the physics: pelvises follow their footsteps with some noise, bump when
// close, and fall more often the harder they bump. It needs no MuJoCo.
bool sketched_stepping_create(Stepping **stepping, Error *error);
