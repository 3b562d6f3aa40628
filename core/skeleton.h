// The biped of Peng et al. (2017): eight boxes on joints. At rest it stands straight, with x
// ahead, y to its left and z up.
#pragma once

#include "core/vec3.h"

#include <stddef.h>

// Parents come before their children.
typedef enum {
    LINK_PELVIS,
    LINK_TORSO,
    LINK_RIGHT_THIGH,
    LINK_RIGHT_SHIN,
    LINK_RIGHT_FOOT,
    LINK_LEFT_THIGH,
    LINK_LEFT_SHIN,
    LINK_LEFT_FOOT,
    LINK_COUNT,
} Link;

// A hinge turns about y; a knee bends at positive angles.
typedef enum { JOINT_FREE, JOINT_BALL, JOINT_HINGE } JointKind;

typedef struct {
    const char *name;
    Link parent; // the pelvis is its own
    JointKind joint;
    Vec3 offset; // m, of its joint from its parent's
    Vec3 centre; // m, of its box from its joint
    Vec3 size;   // m, of its box
    double mass; // kg
} Bone;

extern const Bone SKELETON[LINK_COUNT];

typedef struct {
    Vec3 position;                    // m, of the pelvis's joint
    Quaternion rotations[LINK_COUNT]; // each from its parent's axes; the pelvis from the scene's
} Pose;

// Where a link's joint is, and how the link is turned, in the scene.
typedef struct {
    Vec3 position;
    Quaternion rotation;
} Placement;

void pose_place_links(const Pose *pose, Placement placements[LINK_COUNT]);
Vec3 link_centre(Link link, Placement placement);
// Corner c of a link's box lies on the positive side of x, y and z where bit 0, 1 and 2 is set.
enum { BOX_CORNERS = 8 };
Vec3 link_corner(Link link, Placement placement, int corner);
Pose pose_between(const Pose *from, const Pose *to, double share);

// A recorded movement of the skeleton, evenly sampled.
typedef struct {
    Pose *poses;
    size_t count;
    double interval; // s
} Clip;
