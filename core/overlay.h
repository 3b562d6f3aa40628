// From shapes that may overlap to the outlines between solid and free ground.
#pragma once

#include "core/scene.h"
#include "core/shapes.h"

typedef struct {
    // The ground before the obstacles: a walkable area, or an earlier scene, or else the plane.
    const Shapes *walkable;
    const Scene *earlier;
    const Shapes *reached; // those of the earlier scene's outlines that the obstacles may touch

    const Shapes *obstacles; // may be NULL
    const char *obstacles_label;
} Overlay;

// Each outline has the solid on its left, and neither crosses nor touches itself. Corners within a
// micrometre of each other become one. The caller frees the outlines either way.
bool overlay_outlines(const Overlay *overlay, Shapes *outlines, Error *error);
