// Cluttered scenes for property tests.
#pragma once

#include "core/random.h"
#include "core/scene.h"

// A square of this side, in metres, holds the obstacles and the points below.
#define RANDOM_SCENE_SIDE 20.0

// Overlapping triangles and boxes of either winding, with the square's corner at `origin`.
Scene random_scene(Random *random, Vec2 origin, int obstacles, bool enclosed);
Vec2 random_scene_point(Random *random, Vec2 origin);
// Every other trial takes place at map coordinates.
Vec2 random_scene_origin(int trial);
