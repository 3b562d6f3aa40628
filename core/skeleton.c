#include "core/skeleton.h"

#define LEG(side, THIGH, SHIN, FOOT, y)                                                            \
    [THIGH] = {side "_thigh", LINK_PELVIS,       JOINT_BALL, {0, y, 0},                            \
               {0, 0, -.21},  {.09, .09, .4215}, 4.5},                                             \
    [SHIN] =                                                                                       \
        {side "_shin", THIGH, JOINT_HINGE, {0, 0, -.4215}, {0, 0, -.195}, {.07, .07, .43}, 3},     \
    [FOOT] = {side "_foot", SHIN, JOINT_BALL, {0, 0, -.41}, {.052, 0, -.022}, {.177, .09, .05}, 1}

const Bone SKELETON[LINK_COUNT] = {
    [LINK_PELVIS] =
        {"pelvis", LINK_PELVIS, JOINT_FREE, {0, 0, 0}, {0, 0, .03}, {.12, .27, .15}, 10},
    [LINK_TORSO] = {"torso", LINK_PELVIS, JOINT_BALL, {0, 0, .1}, {0, 0, .17}, {.13, .29, .33}, 15},
    LEG("right", LINK_RIGHT_THIGH, LINK_RIGHT_SHIN, LINK_RIGHT_FOOT, -.085),
    LEG("left", LINK_LEFT_THIGH, LINK_LEFT_SHIN, LINK_LEFT_FOOT, .085),
};

void pose_place_links(const Pose *pose, Placement placements[LINK_COUNT]) {
    placements[LINK_PELVIS] = (Placement){pose->position, pose->rotations[LINK_PELVIS]};
    for (Link link = LINK_TORSO; link < LINK_COUNT; link++) {
        Placement parent = placements[SKELETON[link].parent];
        placements[link] = (Placement){
            vec3_add(parent.position, quaternion_rotate(parent.rotation, SKELETON[link].offset)),
            quaternion_product(parent.rotation, pose->rotations[link])};
    }
}

Vec3 link_centre(Link link, Placement placement) {
    return vec3_add(placement.position,
                    quaternion_rotate(placement.rotation, SKELETON[link].centre));
}

Vec3 link_corner(Link link, Placement placement, int corner) {
    Vec3 size = SKELETON[link].size;
    Vec3 doubled = {corner & 1 ? size.x : -size.x, corner & 2 ? size.y : -size.y,
                    corner & 4 ? size.z : -size.z};
    return vec3_add_scaled(link_centre(link, placement),
                           quaternion_rotate(placement.rotation, doubled), 0.5);
}

Pose pose_between(const Pose *from, const Pose *to, double share) {
    Pose pose = {.position = vec3_lerp(from->position, to->position, share)};
    for (Link link = 0; link < LINK_COUNT; link++)
        pose.rotations[link] = quaternion_slerp(from->rotations[link], to->rotations[link], share);
    return pose;
}
