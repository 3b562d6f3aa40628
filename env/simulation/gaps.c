#include "env/simulation/gaps.h"

#include "core/memory.h"

enum { WALLS_TRIED = 32 };

static const double NARROWEST = 0.5, WIDEST = 3; // m
static const double SPECIFIC_FLOW = 1.5;         // people per metre and second

// The nearest point of a wall that lies out from the corner, and not along either of its sides.
static bool find_opposite(const Scene *scene, const Wall *wall, Vec2 *opposite) {
    const double slack = 1e-3; // m
    Vec2 corner = wall->from, inward = scene->walls[wall->previous].direction;
    uint32_t near[WALLS_TRIED];
    size_t count = scene_walls_near(scene, corner, WIDEST, near, WALLS_TRIED);
    double width = INFINITY;
    for (size_t i = 0; i < count; i++) {
        const Wall *other = &scene->walls[near[i]];
        Vec2 point = segment_nearest(other->from, other->to, corner);
        Vec2 across = vec2_sub(point, corner);
        double distance = vec2_length(across);
        if (distance > slack && distance < width && vec2_dot(across, inward) > -slack &&
            vec2_dot(across, wall->direction) < slack) {
            width = distance;
            *opposite = point;
        }
    }
    return width >= NARROWEST && width <= WIDEST;
}

static bool is_known(const Gaps *gaps, Vec2 middle) {
    for (size_t i = 0; i < gaps->count; i++)
        if (vec2_distance(vec2_lerp(gaps->items[i].from, gaps->items[i].to, 0.5), middle) < 0.01)
            return true;
    return false;
}

bool gaps_find(const Scene *scene, Gaps *gaps, Error *error) {
    gaps->count = 0;
    for (size_t i = 0; i < scene->wall_count; i++) {
        const Wall *wall = &scene->walls[i];
        Vec2 opposite = wall->from;
        bool juts = vec2_cross(scene->walls[wall->previous].direction, wall->direction) > 1e-6;
        if (!juts || !find_opposite(scene, wall, &opposite) ||
            is_known(gaps, vec2_lerp(wall->from, opposite, 0.5)))
            continue;
        if (gaps->count == MOST_GAPS) {
            gaps->count = 0;
            return true;
        }
        if (!RESERVE(gaps->items, gaps->capacity, gaps->count + 1, error))
            return false;
        gaps->items[gaps->count++] = (Gap){
            wall->from, opposite, .flow = SPECIFIC_FLOW * vec2_distance(wall->from, opposite)};
    }
    return true;
}

bool gap_is_crossed(const Gap *gap, Vec2 from, Vec2 to, double *share) {
    Vec2 across = vec2_sub(gap->to, gap->from), walk = vec2_sub(to, from);
    double before = vec2_cross(across, vec2_sub(from, gap->from));
    double after = vec2_cross(across, vec2_sub(to, gap->from));
    if ((before > 0) == (after > 0) || (vec2_cross(walk, vec2_sub(gap->from, from)) > 0) ==
                                           (vec2_cross(walk, vec2_sub(gap->to, from)) > 0))
        return false;
    *share = before / (before - after);
    return true;
}

// Those at each distance cannot start to pass before they have walked there, nor before all nearer
// ones have passed.
double gap_delay(const Gap *gap, double way, double speed) {
    double clear = 0; // s from now
    for (int metres = 0; metres < GAP_SIGHT && metres <= way; metres++) {
        double ahead = gap->bound_for[metres] * lesser(way - metres, 1);
        if (ahead > 0)
            clear = greater(clear, metres / speed) + ahead / gap->flow;
    }
    return greater(clear - way / speed, 0);
}
