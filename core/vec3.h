// Geometry in space: x and y are the ground plane, and z is up.
#pragma once

#include "core/vec2.h"

typedef struct {
    double x, y, z;
} Vec3;

// A rotation, of unit length.
typedef struct {
    double w, x, y, z;
} Quaternion;

#define NO_ROTATION ((Quaternion){1, 0, 0, 0})

static inline Vec3 vec3_add(Vec3 a, Vec3 b) {
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline Vec3 vec3_sub(Vec3 a, Vec3 b) {
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline Vec3 vec3_scale(Vec3 a, double factor) {
    return (Vec3){a.x * factor, a.y * factor, a.z * factor};
}
static inline Vec3 vec3_add_scaled(Vec3 a, Vec3 b, double factor) {
    return vec3_add(a, vec3_scale(b, factor));
}
static inline Vec3 vec3_lerp(Vec3 a, Vec3 b, double share) {
    return vec3_add_scaled(a, vec3_sub(b, a), share);
}
static inline double vec3_dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline Vec3 vec3_cross(Vec3 a, Vec3 b) {
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
static inline double vec3_length(Vec3 a) {
    return sqrt(vec3_dot(a, a));
}

// The point on the ground below, and the point above one.
static inline Vec2 vec3_ground(Vec3 a) {
    return (Vec2){a.x, a.y};
}
static inline Vec3 vec3_above(Vec2 a, double height) {
    return (Vec3){a.x, a.y, height};
}

// First `b`, then `a`.
static inline Quaternion quaternion_product(Quaternion a, Quaternion b) {
    return (Quaternion){a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
                        a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
                        a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
                        a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w};
}
static inline Quaternion quaternion_inverse(Quaternion a) {
    return (Quaternion){a.w, -a.x, -a.y, -a.z};
}
static inline Quaternion quaternion_normalised(Quaternion a) {
    double length = sqrt(a.w * a.w + a.x * a.x + a.y * a.y + a.z * a.z);
    return length > 1e-9 ? (Quaternion){a.w / length, a.x / length, a.y / length, a.z / length}
                         : NO_ROTATION;
}
static inline Vec3 quaternion_rotate(Quaternion rotation, Vec3 a) {
    Vec3 axis = {rotation.x, rotation.y, rotation.z};
    Vec3 twice = vec3_scale(vec3_cross(axis, a), 2);
    return vec3_add(vec3_add_scaled(a, twice, rotation.w), vec3_cross(axis, twice));
}

// A turn is an axis times an angle in radians.
static inline Quaternion quaternion_from_turn(Vec3 turn) {
    double angle = vec3_length(turn), factor = angle > 1e-9 ? sin(angle / 2) / angle : 0.5;
    return (Quaternion){cos(angle / 2), turn.x * factor, turn.y * factor, turn.z * factor};
}
// The shorter way round.
static inline Vec3 quaternion_to_turn(Quaternion a) {
    Vec3 axis = {a.x, a.y, a.z};
    double sine = vec3_length(axis);
    double factor = sine > 1e-9 ? 2 * atan2(sine, fabs(a.w)) / sine : 2;
    return vec3_scale(axis, a.w < 0 ? -factor : factor);
}
// The turn that takes `from` to `to`, in the axes of `from`.
static inline Vec3 quaternion_turn_between(Quaternion from, Quaternion to) {
    return quaternion_to_turn(quaternion_product(quaternion_inverse(from), to));
}
static inline Quaternion quaternion_slerp(Quaternion a, Quaternion b, double share) {
    return quaternion_product(
        a, quaternion_from_turn(vec3_scale(quaternion_turn_between(a, b), share)));
}

// The turn about the vertical that takes the x axis to the unit vector `facing`, and back.
static inline Quaternion quaternion_from_facing(Vec2 facing) {
    return quaternion_from_turn((Vec3){0, 0, atan2(facing.y, facing.x)});
}
static inline Vec2 quaternion_facing(Quaternion a) {
    return vec2_direction(vec3_ground(quaternion_rotate(a, (Vec3){1, 0, 0})), (Vec2){1, 0});
}
