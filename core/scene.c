// Questions to a scene. Making one is in scene_build.c.
#include "core/scene.h"

enum { CANDIDATE_WALLS = 12 };

// In metres. Rounding at map coordinates is a thousand times smaller.
static const double LEAST_CLEARANCE = 1e-6;
static const double NEARBY = 40; // m

// The first wall a little way towards +x; NULL if there is none, or two are met at once.
static const Segment *wall_to_the_east(const Scene *scene, Vec2 point) {
    const Segment *first = NULL;
    double nearest = NEARBY;
    SegmentWalk walk = segment_walk(&scene->index, (Box){point, {point.x + NEARBY, point.y}});
    for (const Segment *near; (near = segment_walk_next(&walk));) {
        Vec2 from = vec2_sub(near->from, point), to = vec2_sub(near->to, point);
        if ((from.y > 0) == (to.y > 0))
            continue;
        double distance = vec2_cross(from, to) / (to.y - from.y);
        if (fabs(distance) < LEAST_CLEARANCE || fabs(distance - nearest) < LEAST_CLEARANCE)
            return NULL;
        if (distance > 0 && distance < nearest) {
            nearest = distance;
            first = near;
        }
    }
    return first;
}

// Counting the walls up to the horizon always works, but in a town there are hundreds.
bool scene_is_solid(const Scene *scene, Vec2 point) {
    const Segment *wall = scene->wall_count > FEW_WALLS ? wall_to_the_east(scene, point) : NULL;
    if (wall)
        return wall->to.y > wall->from.y;
    return segment_tree_surrounds(&scene->index, point) != scene->enclosed;
}

double scene_wall_distance(const Scene *scene, Vec2 point, double range) {
    return segment_tree_distance(&scene->index, point, range);
}

bool scene_blocks(const Scene *scene, Vec2 from, Vec2 to) {
    return segment_tree_crosses(&scene->index, from, to);
}

size_t scene_walls_near(const Scene *scene, Vec2 point, double range, uint32_t *walls,
                        size_t limit) {
    size_t count = segment_tree_near(&scene->index, point, range, walls, limit);
    for (size_t i = 0; i < count; i++)
        walls[i] = scene->index.segments[walls[i]].label;
    return count;
}

typedef struct {
    const Scene *scene;
    Vec2 point;
    double clearance;
    Vec2 best;
    double best_distance; // infinite until a free point is found
} Search;

static bool has_room(const Scene *scene, Vec2 point, double clearance) {
    return scene_wall_distance(scene, point, clearance) >= clearance &&
           !scene_is_solid(scene, point);
}

static void consider(Search *search, Vec2 candidate) {
    double distance = vec2_distance(candidate, search->point);
    if (distance < search->best_distance && has_room(search->scene, candidate, search->clearance)) {
        search->best = candidate;
        search->best_distance = distance;
    }
}

// The nearest roomy point stands off one wall, off a corner, or in the angle between two walls.
static void search_beside(Search *search, const uint32_t *walls, size_t count) {
    double offset = search->clearance + LEAST_CLEARANCE / 10;
    for (size_t i = 0; i < count; i++) {
        const Wall *wall = &search->scene->walls[walls[i]];
        Vec2 foot = segment_nearest(wall->from, wall->to, search->point);
        Vec2 beside = vec2_add_scaled(foot, wall_normal(wall), offset);
        Vec2 away = vec2_direction(vec2_sub(search->point, foot), wall_normal(wall));
        consider(search, beside);
        consider(search, vec2_add_scaled(foot, away, offset));
        consider(search, vec2_add_scaled(foot, away, -offset));
        for (size_t j = 0; j < i; j++) {
            const Wall *other = &search->scene->walls[walls[j]];
            double approach = vec2_dot(wall->direction, wall_normal(other));
            double lacking = offset - vec2_dot(vec2_sub(beside, other->from), wall_normal(other));
            if (fabs(approach) > 1e-6)
                consider(search, vec2_add_scaled(beside, wall->direction, lacking / approach));
        }
    }
}

Vec2 scene_nearest_free(const Scene *scene, Vec2 point, double clearance) {
    Search search = {scene, point, greater(clearance, LEAST_CLEARANCE), point, INFINITY};
    if (has_room(scene, point, search.clearance))
        return point;
    uint32_t walls[CANDIDATE_WALLS];
    size_t count = scene_walls_near(scene, point, INFINITY, walls, CANDIDATE_WALLS);
    while (isinf(search.best_distance) && search.clearance >= LEAST_CLEARANCE) {
        consider(&search, point);
        search_beside(&search, walls, count);
        search.clearance /= 2;
    }
    return search.best;
}

Vec2 scene_offset_to_wall(const Scene *scene, Vec2 point, double range) {
    uint32_t nearest = 0;
    if (scene_walls_near(scene, point, range, &nearest, 1) == 0)
        return (Vec2){0, 0};
    const Wall *wall = &scene->walls[nearest];
    return vec2_sub(segment_nearest(wall->from, wall->to, point), point);
}
