// The areas of sources, stops and goals. Each is the solid part of a scene.
#pragma once

#include "core/random.h"
#include "core/scene.h"

// Uniform over the part of the area that is free among `walls`. One too thin to hit gives a point
// of its outline.
Vec2 area_draw(const Scene *area, const Scene *walls, Random *random);

static inline Vec2 area_centre(const Scene *area) {
    return vec2_lerp(area->bounds.min, area->bounds.max, 0.5);
}

// The middle of the piece whose outline begins at `*wall`, which starts at 0 and moves on to the
// next. False once there is none.
bool area_next_piece(const Scene *area, size_t *wall, Vec2 *middle);
