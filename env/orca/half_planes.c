// Incremental: when a plane rules out the best velocity so far, the new best lies on its edge.
#include "env/orca/half_planes.h"

#include "core/machine.h"

// The sine of the angle below which two edges count as parallel.
static const double PARALLEL = 1e-9;

// The part of a plane's edge that is allowed: the points `foot + t * along` for t in [low, high].
typedef struct {
    Vec2 foot, along;
    double low, high;
} Stretch;

ALWAYS_INLINE Vec2 normal_of(const HalfPlanes *planes, size_t index) {
    return (Vec2){planes->x[index], planes->y[index]};
}

// Cuts an edge by the speed limit and by all earlier planes. False if nothing is left.
ALWAYS_INLINE bool find_stretch(const HalfPlanes *planes, size_t index, double max_speed,
                                Stretch *stretch) {
    Vec2 normal = normal_of(planes, index), along = {normal.y, -normal.x};
    Vec2 foot = vec2_scale(normal, planes->least[index]);
    double half_chord_squared = max_speed * max_speed - planes->least[index] * planes->least[index];
    if (half_chord_squared < 0)
        return false;
    double high = sqrt(half_chord_squared), low = -high;
    for (size_t i = 0; i < index; i++) {
        // A parallel plane is given a slight slope, which puts its cut far off on the proper side.
        double slope = vec2_dot(normal_of(planes, i), along);
        slope = copysign(greater(fabs(slope), PARALLEL), slope);
        double cut = (half_planes_breach(planes, i, foot) - 1e-8 * fabs(slope) - 1e-12) / slope;
        double side = copysign(INFINITY, slope);
        low = greater(low, lesser(cut, side));
        high = lesser(high, greater(cut, side));
    }
    *stretch = (Stretch){foot, along, low, high};
    return low <= high;
}

// Returns the first plane that cannot be met along with those before it, or their count.
ALWAYS_INLINE size_t approach(const HalfPlanes *planes, double max_speed, Vec2 wanted, Vec2 *best) {
    *best = vec2_limit(wanted, max_speed);
    for (size_t i = 0; i < planes->count; i++) {
        if (half_planes_breach(planes, i, *best) <= 0)
            continue;
        Stretch edge;
        if (!find_stretch(planes, i, max_speed, &edge))
            return i;
        double t = clamp(vec2_dot(wanted, edge.along), edge.low, edge.high);
        *best = vec2_add_scaled(edge.foot, edge.along, t);
    }
    return planes->count;
}

// The allowed velocity that goes farthest in a unit direction, or `fallback` if rounding left none.
ALWAYS_INLINE Vec2 go_farthest(const HalfPlanes *planes, double max_speed, Vec2 direction,
                               Vec2 fallback) {
    Vec2 best = vec2_scale(direction, max_speed);
    for (size_t i = 0; i < planes->count; i++) {
        if (half_planes_breach(planes, i, best) <= 0)
            continue;
        Stretch edge;
        if (!find_stretch(planes, i, max_speed, &edge))
            return fallback;
        double t = vec2_dot(direction, edge.along) > 0 ? edge.high : edge.low;
        best = vec2_add_scaled(edge.foot, edge.along, t);
    }
    return best;
}

// Meets one plane as well as possible, while no earlier one is breached by more than it is.
ALWAYS_INLINE Vec2 share_breach(const HalfPlanes *planes, size_t strict_count, size_t worst,
                                double max_speed, Vec2 best) {
    HalfPlanes fair;
    fair.count = 0;
    for (size_t i = 0; i < strict_count; i++)
        half_planes_add(&fair, normal_of(planes, i), planes->least[i]);
    for (size_t i = strict_count; i < worst; i++) {
        Vec2 between = vec2_sub(normal_of(planes, i), normal_of(planes, worst));
        double length = vec2_length(between), inverse = 1 / length;
        if (length > PARALLEL)
            half_planes_add(&fair, vec2_scale(between, inverse),
                            (planes->least[i] - planes->least[worst]) * inverse);
    }
    return go_farthest(&fair, max_speed, normal_of(planes, worst), best);
}

VECTORISED Vec2 half_planes_solve(const HalfPlanes *planes, size_t strict_count, double max_speed,
                                  Vec2 wanted) {
    Vec2 best;
    double breach = 0;
    for (size_t i = approach(planes, max_speed, wanted, &best); i < planes->count; i++)
        if (half_planes_breach(planes, i, best) > breach) {
            best = share_breach(planes, strict_count, i, max_speed, best);
            breach = half_planes_breach(planes, i, best);
        }
    return best;
}
