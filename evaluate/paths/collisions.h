// Who overlaps whom, and which walls, tick by tick.
#pragma once

#include "core/path.h"
#include "core/path_measures.h"
#include "core/scene.h"

// Adds to the counts and the magnitude of `measures`, which has one item per path.
bool collisions_count(const Paths *paths, const Scene *scene, double radius, PathMeasures *measures,
                      Error *error);
