// Plane geometry. Doubles, so that projected map coordinates keep their millimetres.
#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} Vec2;

// An axis-aligned rectangle; empty while min exceeds max.
typedef struct {
    Vec2 min, max;
} Box;

// Unlike fmin and fmax these compile to one instruction.
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}
static inline double greater(double a, double b) {
    return a > b ? a : b;
}
static inline double clamp(double value, double low, double high) {
    return lesser(greater(value, low), high);
}

static inline bool vec2_equal(Vec2 a, Vec2 b) {
    return a.x == b.x && a.y == b.y;
}
static inline Vec2 vec2_add(Vec2 a, Vec2 b) {
    return (Vec2){a.x + b.x, a.y + b.y};
}
static inline Vec2 vec2_sub(Vec2 a, Vec2 b) {
    return (Vec2){a.x - b.x, a.y - b.y};
}
static inline Vec2 vec2_scale(Vec2 a, double factor) {
    return (Vec2){a.x * factor, a.y * factor};
}
static inline Vec2 vec2_add_scaled(Vec2 a, Vec2 b, double factor) {
    return vec2_add(a, vec2_scale(b, factor));
}
static inline Vec2 vec2_lerp(Vec2 a, Vec2 b, double share) {
    return vec2_add_scaled(a, vec2_sub(b, a), share);
}
static inline double vec2_dot(Vec2 a, Vec2 b) {
    return a.x * b.x + a.y * b.y;
}

// Positive when b points to the left of a.
static inline double vec2_cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}
static inline double vec2_length(Vec2 a) {
    return sqrt(vec2_dot(a, a));
}
static inline double vec2_distance(Vec2 a, Vec2 b) {
    return vec2_length(vec2_sub(a, b));
}

// The unit vector along `a`, or `fallback` when `a` is too short to have a direction.
static inline Vec2 vec2_direction(Vec2 a, Vec2 fallback) {
    double length = vec2_length(a);
    return length > 1e-9 ? vec2_scale(a, 1 / length) : fallback;
}

static inline Vec2 vec2_limit(Vec2 a, double longest) {
    double length = vec2_length(a);
    return length > longest ? vec2_scale(a, longest / length) : a;
}

static inline Vec2 vec2_from_angle(double radians) {
    return (Vec2){cos(radians), sin(radians)};
}

// The anticlockwise turn from a to b, in [-pi, pi].
static inline double vec2_angle_between(Vec2 a, Vec2 b) {
    return atan2(vec2_cross(a, b), vec2_dot(a, b));
}

// Into and out of the frame whose x axis is the unit vector `forward` and whose y axis is its left.
static inline Vec2 vec2_to_frame(Vec2 a, Vec2 forward) {
    return (Vec2){vec2_dot(forward, a), vec2_cross(forward, a)};
}
static inline Vec2 vec2_from_frame(Vec2 a, Vec2 forward) {
    return (Vec2){a.x * forward.x - a.y * forward.y, a.x * forward.y + a.y * forward.x};
}

static inline Vec2 segment_nearest(Vec2 from, Vec2 to, Vec2 point) {
    Vec2 along = vec2_sub(to, from);
    double length_squared = vec2_dot(along, along);
    if (length_squared == 0)
        return from;
    return vec2_add_scaled(from, along,
                           clamp(vec2_dot(vec2_sub(point, from), along) / length_squared, 0, 1));
}

static inline Box box_empty(void) {
    return (Box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}
static inline bool box_is_empty(Box box) {
    return box.min.x > box.max.x;
}
static inline Box box_including(Box box, Vec2 point) {
    return (Box){{lesser(box.min.x, point.x), lesser(box.min.y, point.y)},
                 {greater(box.max.x, point.x), greater(box.max.y, point.y)}};
}
static inline Box box_grown(Box box, double margin) {
    return (Box){{box.min.x - margin, box.min.y - margin},
                 {box.max.x + margin, box.max.y + margin}};
}
static inline Box box_intersection(Box a, Box b) {
    return (Box){{greater(a.min.x, b.min.x), greater(a.min.y, b.min.y)},
                 {lesser(a.max.x, b.max.x), lesser(a.max.y, b.max.y)}};
}

// Edges count as part of a box.
static inline bool box_contains(Box box, Vec2 point) {
    return point.x >= box.min.x && point.x <= box.max.x && point.y >= box.min.y &&
           point.y <= box.max.y;
}
static inline bool boxes_meet(Box a, Box b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}
