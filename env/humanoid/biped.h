// The physical state of one body. A plain value, so any physics engine instance can take it up.
#pragma once

#include "core/skeleton.h"

typedef enum { SIDE_RIGHT, SIDE_LEFT, SIDE_COUNT } Side;

enum {
    JOINT_AXES = 17, // three for each ball joint and one for each knee
    DEGREES_OF_FREEDOM = 6 + JOINT_AXES,
};

// A force from outside. Only the training's curriculum and the push trial apply one.
typedef struct {
    Link link;
    Vec3 force;  // N, in the scene's axes, at the link's centre
    Vec3 torque; // N m
} Push;

typedef struct {
    Pose pose;
    Vec3 velocity;          // m/s, of the pelvis's joint, in the scene's axes
    Vec3 spins[LINK_COUNT]; // rad/s against the parent, each in the link's own axes

    Quaternion targets[LINK_COUNT]; // where the joints' springs pull; the pelvis has none
    Push push;
    bool limp; // the springs are off

    bool grounded[SIDE_COUNT]; // that foot touched the floor in the last physics step
    bool touched;              // it met a wall or another body during the last advance
    double accelerations[DEGREES_OF_FREEDOM]; // the last solution, where the solver starts next
} Biped;

static inline Link thigh_of(Side side) {
    return side == SIDE_LEFT ? LINK_LEFT_THIGH : LINK_RIGHT_THIGH;
}
static inline Link shin_of(Side side) {
    return side == SIDE_LEFT ? LINK_LEFT_SHIN : LINK_RIGHT_SHIN;
}
static inline Link foot_of(Side side) {
    return side == SIDE_LEFT ? LINK_LEFT_FOOT : LINK_RIGHT_FOOT;
}
static inline Side other_side(Side side) {
    return side == SIDE_LEFT ? SIDE_RIGHT : SIDE_LEFT;
}

// Where the links' centres are and how they move, in the scene's axes.
typedef struct {
    Vec3 centres[LINK_COUNT], velocities[LINK_COUNT];
    Vec3 mass_centre, mass_velocity;
} Kinematics;

Kinematics biped_kinematics(const Biped *biped);

// A body in the first pose, moving so as to be in the second after `seconds`.
Biped biped_between(const Pose *now, const Pose *next, double seconds);

Vec2 biped_facing(const Biped *biped);
bool biped_is_down(const Biped *biped);

// Reflects it in the plane y = 0, so that left and right change places.
void biped_mirror(Biped *biped);
void pose_mirror(Pose *pose);
// Turns it about the scene's origin, taking the x axis to `facing`, and then shifts it.
void biped_carry(Biped *biped, Vec2 facing, Vec2 shift);

// The box that holds every link.
typedef struct {
    Box ground;
    double lowest; // m
} Extent;

Extent pose_extent(const Pose *pose);
