#include "env/humanoid/biped.h"

// Nobody recovers from a pelvis this low, in metres, or leaning further than this cosine.
static const double FALLEN_HEIGHT = 0.5, FALLEN_UPRIGHTNESS = 0.4;

Kinematics biped_kinematics(const Biped *biped) {
    Placement placements[LINK_COUNT];
    pose_place_links(&biped->pose, placements);
    Kinematics result = {0};
    Vec3 spins[LINK_COUNT], joint_velocities[LINK_COUNT]; // in the scene's axes
    double mass = 0;
    for (Link link = 0; link < LINK_COUNT; link++) {
        Link parent = SKELETON[link].parent;
        spins[link] = quaternion_rotate(placements[link].rotation, biped->spins[link]);
        joint_velocities[link] = biped->velocity;
        if (link != LINK_PELVIS) {
            Vec3 arm = vec3_sub(placements[link].position, placements[parent].position);
            joint_velocities[link] =
                vec3_add(joint_velocities[parent], vec3_cross(spins[parent], arm));
            spins[link] = vec3_add(spins[link], spins[parent]);
        }
        Vec3 centre = result.centres[link] = link_centre(link, placements[link]);
        Vec3 arm = vec3_sub(centre, placements[link].position);
        result.velocities[link] = vec3_add(joint_velocities[link], vec3_cross(spins[link], arm));
        mass += SKELETON[link].mass;
        double share = SKELETON[link].mass / mass;
        result.mass_centre = vec3_lerp(result.mass_centre, centre, share);
        result.mass_velocity = vec3_lerp(result.mass_velocity, result.velocities[link], share);
    }
    return result;
}

Biped biped_between(const Pose *now, const Pose *next, double seconds) {
    Biped biped = {.pose = *now,
                   .velocity = vec3_scale(vec3_sub(next->position, now->position), 1 / seconds)};
    for (Link link = 0; link < LINK_COUNT; link++) {
        Vec3 turn = quaternion_turn_between(now->rotations[link], next->rotations[link]);
        biped.spins[link] = vec3_scale(turn, 1 / seconds);
        biped.targets[link] = next->rotations[link];
    }
    return biped;
}

Vec2 biped_facing(const Biped *biped) {
    return quaternion_facing(biped->pose.rotations[LINK_PELVIS]);
}

bool biped_is_down(const Biped *biped) {
    Vec3 up = quaternion_rotate(biped->pose.rotations[LINK_PELVIS], (Vec3){0, 0, 1});
    return biped->limp || biped->pose.position.z < FALLEN_HEIGHT || up.z < FALLEN_UPRIGHTNESS;
}

static Link counterpart(Link link) {
    const int leg = LINK_LEFT_THIGH - LINK_RIGHT_THIGH;
    return link < LINK_RIGHT_THIGH ? link : link < LINK_LEFT_THIGH ? link + leg : link - leg;
}

static Quaternion reflected(Quaternion rotation) {
    return (Quaternion){rotation.w, -rotation.x, rotation.y, -rotation.z};
}

void pose_mirror(Pose *pose) {
    Pose before = *pose;
    pose->position.y = -before.position.y;
    for (Link link = 0; link < LINK_COUNT; link++)
        pose->rotations[link] = reflected(before.rotations[counterpart(link)]);
}

void biped_mirror(Biped *biped) {
    Biped before = *biped;
    pose_mirror(&biped->pose);
    biped->velocity.y = -before.velocity.y;
    for (Link link = 0; link < LINK_COUNT; link++) {
        Vec3 spin = before.spins[counterpart(link)];
        biped->spins[link] = (Vec3){-spin.x, spin.y, -spin.z};
        biped->targets[link] = reflected(before.targets[counterpart(link)]);
    }
    for (Side side = 0; side < SIDE_COUNT; side++)
        biped->grounded[side] = before.grounded[other_side(side)];
}

void biped_carry(Biped *biped, Vec2 facing, Vec2 shift) {
    Quaternion turn = quaternion_from_facing(facing);
    Pose *pose = &biped->pose;
    pose->position = vec3_add(quaternion_rotate(turn, pose->position), vec3_above(shift, 0));
    pose->rotations[LINK_PELVIS] = quaternion_product(turn, pose->rotations[LINK_PELVIS]);
    biped->velocity = quaternion_rotate(turn, biped->velocity);
}

Extent pose_extent(const Pose *pose) {
    Placement placements[LINK_COUNT];
    pose_place_links(pose, placements);
    Extent extent = {box_empty(), INFINITY};
    for (Link link = 0; link < LINK_COUNT; link++) {
        Vec3 half = vec3_scale(SKELETON[link].size, 0.5), reach = {0};
        const Vec3 edges[] = {{half.x, 0, 0}, {0, half.y, 0}, {0, 0, half.z}};
        for (size_t i = 0; i < sizeof edges / sizeof *edges; i++) {
            Vec3 edge = quaternion_rotate(placements[link].rotation, edges[i]);
            reach = vec3_add(reach, (Vec3){fabs(edge.x), fabs(edge.y), fabs(edge.z)});
        }
        Vec3 centre = link_centre(link, placements[link]);
        extent.ground = box_including(extent.ground, vec3_ground(vec3_add(centre, reach)));
        extent.ground = box_including(extent.ground, vec3_ground(vec3_sub(centre, reach)));
        extent.lowest = lesser(extent.lowest, centre.z - reach.z);
    }
    return extent;
}
