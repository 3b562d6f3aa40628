#include "core/roadmap.h"

// How many of the corners that see the goal are weighed at a time.
enum { EXIT_BATCH = 256 };

// In metres. A corner this close counts as passed.
static const double CORNER_REACHED = 1e-7;

// A corner from which the goal is in sight.
typedef struct {
    uint32_t corner;
    double length; // m, from there to the goal
} Exit;

static bool in_sight(const Roadmap *roadmap, Vec2 from, Vec2 to) {
    return !segment_tree_crosses(&roadmap->barriers, from, to);
}

static Route straight_route(Vec2 from, Vec2 goal, bool reachable) {
    return (Route){.waypoint = goal, .length = vec2_distance(from, goal), .reachable = reachable};
}

static Route route_by(const Roadmap *roadmap, Vec2 from, Vec2 goal, uint32_t next, uint32_t last) {
    Vec2 waypoint = roadmap->corners[next].at;
    double length = vec2_distance(from, waypoint) +
                    roadmap->distances[last * roadmap->corner_count + next] +
                    vec2_distance(roadmap->corners[last].at, goal);
    return (Route){waypoint, length, true, next + 1, last + 1};
}

// Sight is the dear test, so it comes last, for corners that would improve on the best so far.
static void try_exits(const Roadmap *roadmap, Vec2 from, Vec2 goal, const Exit *exits, size_t count,
                      bool any_corner, Route *best) {
    for (uint32_t next = 0; next < roadmap->corner_count; next++) {
        const Corner *corner = &roadmap->corners[next];
        if (!any_corner && !corner_is_tangent(roadmap->scene, corner, from))
            continue;
        double approach = vec2_distance(from, corner->at), onward = INFINITY;
        if (approach < CORNER_REACHED || approach + vec2_distance(corner->at, goal) >= best->length)
            continue;
        const float *distances = roadmap->distances + next * roadmap->corner_count;
        uint32_t last = 0;
        for (size_t i = 0; i < count; i++) {
            double length = distances[exits[i].corner] + exits[i].length;
            last = length < onward ? exits[i].corner : last;
            onward = lesser(onward, length);
        }
        if (approach + onward < best->length && in_sight(roadmap, from, corner->at))
            *best = route_by(roadmap, from, goal, next, last);
    }
}

static Route search(const Roadmap *roadmap, Vec2 from, Vec2 goal, bool any_corner) {
    Route best = {.length = INFINITY};
    for (uint32_t last = 0; last < roadmap->corner_count;) {
        Exit exits[EXIT_BATCH];
        size_t count = 0;
        for (; last < roadmap->corner_count && count < EXIT_BATCH; last++) {
            const Corner *corner = &roadmap->corners[last];
            if ((any_corner || corner_is_tangent(roadmap->scene, corner, goal)) &&
                in_sight(roadmap, corner->at, goal))
                exits[count++] = (Exit){last, vec2_distance(corner->at, goal)};
        }
        try_exits(roadmap, from, goal, exits, count, any_corner, &best);
    }
    return best.reachable ? best : straight_route(from, goal, false);
}

Route roadmap_route(const Roadmap *roadmap, Vec2 from, Vec2 goal) {
    if (in_sight(roadmap, from, goal) && !scene_is_solid(roadmap->scene, from))
        return straight_route(from, goal, true);
    from = scene_nearest_free(roadmap->scene, from, 0);
    goal = scene_nearest_free(roadmap->scene, goal, 0);
    if (in_sight(roadmap, from, goal))
        return straight_route(from, goal, true);
    // Beside a cramped corner, the only way may bend where a taut string otherwise would not.
    Route route = search(roadmap, from, goal, false);
    return route.reachable ? route : search(roadmap, from, goal, true);
}

Route roadmap_follow(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route earlier) {
    if (earlier.next_corner == 0 || in_sight(roadmap, from, goal))
        return roadmap_route(roadmap, from, goal);
    uint32_t next = earlier.next_corner - 1, last = earlier.last_corner - 1;
    const uint16_t *steps = roadmap->steps + last * roadmap->corner_count;
    bool seen = false;
    for (; next != last && in_sight(roadmap, from, roadmap->corners[steps[next]].at); seen = true)
        next = steps[next];
    return seen || in_sight(roadmap, from, roadmap->corners[next].at)
               ? route_by(roadmap, from, goal, next, last)
               : roadmap_route(roadmap, from, goal);
}
