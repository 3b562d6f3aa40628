// The fixed geometry that people move through. Constant once made, so threads share it freely.
#pragma once

#include "core/error.h"
#include "core/segment_tree.h"
#include "core/shapes.h"
#include "core/vec2.h"

#include <stddef.h>
#include <stdint.h>

// In metres: a free-standing obstacle no wider than this along either axis is an object, which
// some models take an interest in.
#define WIDEST_OBJECT 1.5

enum { FEW_WALLS = 2000 }; // a scene with more is worth some short cuts

// One edge of an outline. The solid side is on its left and free ground on its right.
typedef struct {
    Vec2 from, to;
    Vec2 direction;          // unit
    uint32_t previous, next; // the adjoining walls of the same outline
    bool of_object;
} Wall;

// Zero is open ground.
typedef struct {
    Wall *walls; // [wall_count], outline after outline; overlapping obstacles are merged
    size_t wall_count;
    bool enclosed;     // there is a walkable area, and everything outside it is solid
    Box bounds;        // of the walls; empty without any
    SegmentTree index; // labelled with indices into `walls`
} Scene;

// Either text may be NULL. Free ground is `walkable_wkt` (or the whole plane) less `obstacles_wkt`.
// Lines and points among the obstacles are given a thickness of 0.1 m.
bool scene_create(const char *walkable_wkt, const char *obstacles_wkt, Scene *scene, Error *error);
// A scene whose solid part is one geometry. Errors begin with `label`.
bool scene_create_shape(const char *label, const char *wkt, Scene *scene, Error *error);
// The same from shapes, of which either may be NULL.
bool scene_from_shapes(const Shapes *walkable, const Shapes *obstacles, Scene *scene, Error *error);
// A copy with more obstacles. Only the outlines that they reach are worked out anew.
bool scene_with_obstacles(const Scene *earlier, const Shapes *obstacles, Scene *scene,
                          Error *error);
void scene_free(Scene *scene);

bool scene_is_solid(const Scene *scene, Vec2 point);

// `point` itself if it is on free ground at least `clearance` from every wall, else the nearest
// such point. Where there is not that much room nearby, it makes do with less.
Vec2 scene_nearest_free(const Scene *scene, Vec2 point, double clearance);

// Fills `walls` with the indices of the walls within `range`, the nearest `limit` if there are
// more.
size_t scene_walls_near(const Scene *scene, Vec2 point, double range, uint32_t *walls,
                        size_t limit);

// The distance to the nearest wall, or `range` if none is nearer.
double scene_wall_distance(const Scene *scene, Vec2 point, double range);

// From `point` to the nearest point of any wall, or zero if none is within `range`.
Vec2 scene_offset_to_wall(const Scene *scene, Vec2 point, double range);

// Whether the straight line between two points passes through a wall.
bool scene_blocks(const Scene *scene, Vec2 from, Vec2 to);

// The unit vector from a wall towards free ground.
static inline Vec2 wall_normal(const Wall *wall) {
    return (Vec2){wall->direction.y, -wall->direction.x};
}
