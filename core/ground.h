// A scene with its roadmap. It lives on the heap, because the roadmap points to the scene.
#pragma once

#include "core/route.h"

typedef struct {
    Scene scene;
    Roadmap *roadmap;
} Ground;

// Takes the scene over, also on failure.
bool ground_create(Scene *scene, double clearance, Ground **ground, Error *error);
// A new one with more obstacles, which in a town is far quicker than making it afresh.
bool ground_with_obstacles(const Ground *earlier, const Shapes *obstacles, Ground **ground,
                           Error *error);
// Accepts NULL.
void ground_free(Ground *ground);
