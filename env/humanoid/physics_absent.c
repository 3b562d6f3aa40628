// Stands in for physics_mujoco.c in a build without MuJoCo.
#include "env/humanoid/physics.h"

#ifndef FOOTFALL_MUJOCO

bool physics_available(Error *error) {
    return FAIL(error,
                "physical walkers need MuJoCo 2.2.2, which this build lacks; install that version "
                "(apt-get install libmujoco-dev) and run make again");
}

bool physics_create(Physics **physics, Error *error) {
    *physics = NULL;
    return physics_available(error);
}

void physics_destroy(Physics *physics) {
    (void)physics;
}

bool physics_advance(Physics *physics, Huddle huddle, int steps, Error *error) {
    (void)physics, (void)huddle, (void)steps;
    return physics_available(error);
}

#endif
