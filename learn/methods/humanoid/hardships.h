// What stands for a crowd while a walker trains alone: shoves, leans, trips, and posts in its way.
#pragma once

#include "env/humanoid/physics.h"
#include "learn/methods/humanoid/gait.h"

// Zero is none.
typedef struct {
    int push_controls, post_controls; // still to come
    Wall post;
} Hardships;

// Before each control: sets the body's push, and the post. `force` is the strongest push, in
// newtons, and `post_rate` the posts per second.
void hardships_renew(Hardships *hardships, Gait *gait, double force, double post_rate,
                     Random *random);
