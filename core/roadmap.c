#include "core/roadmap.h"

#include "core/memory.h"

#include <string.h>

// Up to this many corners, tables are filled in a few hundredths of a second.
enum { FEW_CORNERS = 400, GAP_WALLS = 16 };

static const double SHORTEST_WHISKER = 1e-6; // m
static const double NARROWEST_GAP = 1.4;     // clearances
static const double WALLS_INFLUENCE = 4;     // clearances, within which a wall shapes a whisker
static const double SHARPEST_TURN = 1.9;     // rad; a sharper corner gets two whiskers

// A whisker stays nearer to its own corner than to any other wall, so no two of them cross.
static bool add_whisker(Roadmap *roadmap, const Wall *wall, Vec2 face_in, Vec2 face_out,
                        Error *error) {
    double clearance = roadmap->clearance;
    Vec2 outward = vec2_direction(vec2_add(face_in, face_out), face_in);
    double full_length = clearance / vec2_dot(outward, face_in), length = full_length;
    while (length > SHORTEST_WHISKER) {
        Vec2 beyond = vec2_add_scaled(wall->from, outward, 1.05 * length);
        if (scene_wall_distance(roadmap->scene, beyond, 2 * length) >= 1.04 * length)
            break;
        length *= 0.85;
    }
    length = greater(length, SHORTEST_WHISKER);
    size_t index = roadmap->corner_count;
    if (!RESERVE(roadmap->tips, roadmap->tip_capacity, index + 1, error) ||
        !RESERVE(roadmap->corners, roadmap->corner_capacity, index + 1, error))
        return false;
    Vec2 tip = roadmap->tips[index] = vec2_add_scaled(wall->from, outward, length);
    roadmap->corners[index] =
        (Corner){wall->from,
                 {face_in, face_out},
                 {wall_normal(wall), wall_normal(&roadmap->scene->walls[wall->previous])},
                 .is_cramped = length < full_length};
    Segment whisker = {wall->from, vec2_add_scaled(wall->from, outward, 0.95 * length),
                       (uint32_t)++roadmap->corner_count};
    return segment_tree_add(&roadmap->barriers, (Segment){tip, tip, whisker.label}, error) &&
           (clearance == 0 || segment_tree_add(&roadmap->barriers, whisker, error));
}

// Bars the way between the corner at the start of `wall` and any wall facing it within `width`.
static bool close_gaps(Roadmap *roadmap, const Wall *wall, double width, Error *error) {
    const Scene *scene = roadmap->scene;
    uint32_t near[GAP_WALLS];
    size_t count = scene_walls_near(scene, wall->from, width, near, GAP_WALLS);
    for (size_t i = 0; i < count; i++) {
        const Wall *other = &scene->walls[near[i]];
        Vec2 foot = segment_nearest(other->from, other->to, wall->from);
        Vec2 across = vec2_direction(vec2_sub(foot, wall->from), (Vec2){0, 0});
        bool facing = vec2_dot(across, wall_normal(other)) < -0.5 &&
                      vec2_dot(across, wall->direction) < 0.01 &&
                      vec2_dot(across, scene->walls[wall->previous].direction) > -0.01;
        Segment bar = {wall->from, foot, (uint32_t)roadmap->corner_count + 1};
        if (facing && !segment_tree_add(&roadmap->barriers, bar, error))
            return false;
    }
    return true;
}

static bool add_wall(Roadmap *roadmap, const Wall *wall, Error *error) {
    double clearance = roadmap->clearance;
    const Wall *before = &roadmap->scene->walls[wall->previous];
    double turn = vec2_angle_between(before->direction, wall->direction);
    Vec2 face_in = wall_normal(before), face_out = wall_normal(wall);
    if (!segment_tree_add(&roadmap->barriers, (Segment){wall->from, wall->to, 0}, error))
        return false;
    if (turn < 1e-7)
        return true;
    if (clearance > 0 && !close_gaps(roadmap, wall, NARROWEST_GAP * clearance, error))
        return false;
    if (turn <= SHARPEST_TURN)
        return add_whisker(roadmap, wall, face_in, face_out, error);
    Vec2 midway = vec2_from_frame(vec2_from_angle(turn / 2), face_in);
    return add_whisker(roadmap, wall, face_in, midway, error) &&
           add_whisker(roadmap, wall, midway, face_out, error);
}

static bool begin(const Scene *scene, double clearance, Roadmap **roadmap, Error *error) {
    if (!ALLOCATE(*roadmap, 1, error))
        return false;
    (*roadmap)->scene = scene;
    (*roadmap)->clearance = clearance;
    return true;
}

static bool finish(Roadmap **made, bool ok, const Heritage *heritage, Error *error) {
    Roadmap *roadmap = *made;
    // Without a clearance, routes are wanted for their exact length.
    bool is_town = heritage || roadmap->corner_count >
                                   (roadmap->clearance > 0 ? FEW_CORNERS : MOST_TABLED_CORNERS);
    if (is_town) {
        free(roadmap->corners);
        roadmap->corners = NULL;
    }
    if (ok && segment_tree_build(&roadmap->barriers, error) &&
        (is_town ? town_create(roadmap, heritage, error) : tables_fill(roadmap, error)))
        return true;
    roadmap_free(roadmap);
    *made = NULL;
    return false;
}

bool roadmap_create(const Scene *scene, double clearance, Roadmap **roadmap, Error *error) {
    if (!begin(scene, clearance, roadmap, error))
        return false;
    bool ok = true;
    for (size_t i = 0; ok && i < scene->wall_count; i++)
        ok = add_wall(*roadmap, &scene->walls[i], error);
    return finish(roadmap, ok, NULL, error);
}

// A corner's barriers start at its root, unless they are its tip.
static void forget_corners(const Roadmap *earlier, Box box, uint32_t *labels) {
    SegmentWalk walk = segment_walk(&earlier->barriers, box);
    for (const Segment *near; (near = segment_walk_next(&walk));)
        if (near->label > 0 && !vec2_equal(near->from, near->to) && box_contains(box, near->from))
            labels[near->label] = SEGMENT_GONE;
}

// An earlier wall stays a barrier, since whatever of it is not a wall still lies in the solid.
static bool add_walls_within(Roadmap *roadmap, Box box, bool *added, Error *error) {
    SegmentWalk walk = segment_walk(&roadmap->scene->index, box);
    for (const Segment *near; (near = segment_walk_next(&walk));) {
        if (added[near->label] || !box_contains(box, near->from))
            continue;
        added[near->label] = true;
        if (!add_wall(roadmap, &roadmap->scene->walls[near->label], error))
            return false;
    }
    return true;
}

bool roadmap_with_obstacles(const Roadmap *earlier, const Scene *scene, const Shapes *obstacles,
                            Roadmap **roadmap, Error *error) {
    if (!earlier->town || earlier->clearance == 0)
        return roadmap_create(scene, earlier->clearance, roadmap, error);
    if (!begin(scene, earlier->clearance, roadmap, error))
        return false;
    Roadmap *made = *roadmap;
    size_t count = earlier->corner_count;
    double reach = WALLS_INFLUENCE * earlier->clearance;
    uint32_t *labels = NULL;
    bool *added = NULL;
    Box *changes = NULL;
    bool ok = ALLOCATE(labels, count + 1, error) && ALLOCATE(added, scene->wall_count, error) &&
              ALLOCATE(changes, obstacles->ring_count, error) &&
              RESERVE(made->tips, made->tip_capacity, count + count / 8, error);
    for (uint32_t i = 0; ok && i <= count; i++)
        labels[i] = i;
    for (size_t i = 0; ok && i < obstacles->ring_count; i++) {
        changes[i] = box_grown(shapes_ring_box(obstacles, i), reach);
        forget_corners(earlier, changes[i], labels);
    }
    if (ok)
        memcpy(made->tips, earlier->tips, (made->corner_count = count) * sizeof *made->tips);
    ok = ok && segment_tree_copy(&earlier->barriers, labels, &made->barriers, error);
    for (size_t i = 0; ok && i < obstacles->ring_count; i++) {
        ok = add_walls_within(made, changes[i], added, error);
        changes[i] = box_grown(changes[i], reach);
    }
    ok = finish(roadmap, ok, &(Heritage){earlier, labels, changes, obstacles->ring_count}, error);
    free(labels);
    free(added);
    free(changes);
    return ok;
}

bool roadmap_is_town(const Roadmap *roadmap) {
    return roadmap->town != NULL;
}

void roadmap_free(Roadmap *roadmap) {
    if (!roadmap)
        return;
    segment_tree_free(&roadmap->barriers);
    town_free(roadmap->town);
    free(roadmap->tips);
    free(roadmap->corners);
    free(roadmap->distances);
    free(roadmap->steps);
    free(roadmap);
}
