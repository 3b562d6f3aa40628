// People who are where nobody can walk.
#pragma once

#include "evaluate/field/frames.h"

// Somebody exactly on a wall is not.
bool is_stray(const Scene *scene, Vec2 point);

bool strays_find(const Frames *frames, Field *field, Error *error);
