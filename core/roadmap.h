// The inside of a roadmap: roadmap.c makes one and route.c searches it.
//
// Each jutting corner of the scene grows a whisker, a barrier as long as the clearance needs, and
// each gap too narrow for a body gets a barrier across it. Routes are then plain shortest paths
// among walls and barriers, and turn only at the whiskers' tips.
#pragma once

#include "core/route.h"

typedef struct {
    Vec2 at;          // the whisker's tip
    Vec2 faces[2];    // unit normals of the way into and out of the turn
    const Wall *wall; // the one that starts at the whisker's root
    bool is_cramped;  // the whisker was cut short
    bool is_loose;    // it is at or near a cramped one, so routes may bend at it from any direction
} Corner;

struct Roadmap {
    const Scene *scene;
    SegmentTree barriers; // the walls too
    Corner *corners;      // [corner_count]
    size_t corner_count, corner_capacity;

    // Both [corner_count][corner_count], by destination and then by origin.
    float *distances; // m; infinite where there is no way
    uint16_t *steps;  // the corner to go to first
};

// False where no taut string from `point` could bend round the corner: it would meet the corner
// head on, or come out of the solid behind it.
static inline bool corner_is_tangent(const Scene *scene, const Corner *corner, Vec2 point) {
    const double slack = 1e-4; // m
    Vec2 from_tip = vec2_sub(point, corner->at), from_root = vec2_sub(point, corner->wall->from);
    return corner->is_loose ||
           (lesser(vec2_dot(from_tip, corner->faces[0]), vec2_dot(from_tip, corner->faces[1])) <
                slack &&
            greater(vec2_dot(from_root, wall_normal(corner->wall)),
                    vec2_dot(from_root, wall_normal(&scene->walls[corner->wall->previous]))) >
                -slack);
}
