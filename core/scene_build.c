// From shapes to walls.
#include "core/memory.h"
#include "core/overlay.h"

static const double TOUCHING_REACH = 1e-4; // m, well beyond that of the overlay's welding

static bool add_outline(Scene *scene, const Vec2 *corners, size_t count, Error *error) {
    size_t first = scene->wall_count;
    Box box = box_empty();
    for (size_t i = 0; i < count; i++)
        box = box_including(box, corners[i]);
    bool is_object = greater(box.max.x - box.min.x, box.max.y - box.min.y) <= WIDEST_OBJECT &&
                     ring_area(corners, count) > 0;
    for (size_t i = 0; i < count; i++) {
        Vec2 from = corners[i], to = corners[(i + 1) % count];
        scene->walls[scene->wall_count++] = (Wall){from,
                                                   to,
                                                   vec2_direction(vec2_sub(to, from), (Vec2){1, 0}),
                                                   (uint32_t)(first + (i + count - 1) % count),
                                                   (uint32_t)(first + (i + 1) % count),
                                                   is_object};
        if (!segment_tree_add(&scene->index, (Segment){from, to, (uint32_t)(first + i)}, error))
            return false;
    }
    return true;
}

// The scene has room for them.
static bool add_outlines(Scene *scene, const Shapes *outlines, Error *error) {
    for (size_t i = 0; i < outlines->ring_count; i++) {
        Ring ring = outlines->rings[i];
        if (!add_outline(scene, outlines->corners + ring.first, ring.count, error))
            return false;
    }
    for (size_t i = 0; i < scene->wall_count; i++)
        scene->bounds = box_including(scene->bounds, scene->walls[i].from);
    if (scene->enclosed && scene->wall_count == 0)
        return FAIL(error, "the scene has no free ground; give a walkable area that the obstacles "
                           "do not cover");
    return segment_tree_build(&scene->index, error);
}

static bool build(const Overlay *overlay, Scene *scene, Error *error) {
    *scene = (Scene){.enclosed = overlay->walkable != NULL, .bounds = box_empty()};
    if (!overlay->walkable && !overlay->obstacles)
        return true;
    Shapes outlines = {0};
    bool ok = overlay_outlines(overlay, &outlines, error) &&
              ALLOCATE(scene->walls, outlines.corner_count, error) &&
              add_outlines(scene, &outlines, error);
    shapes_free(&outlines);
    if (!ok)
        scene_free(scene);
    return ok;
}

bool scene_from_shapes(const Shapes *walkable, const Shapes *obstacles, Scene *scene,
                       Error *error) {
    return build(
        &(Overlay){.walkable = walkable, .obstacles = obstacles, .obstacles_label = "obstacles"},
        scene, error);
}

static bool build_from_wkt(const char *walkable_wkt, const char *obstacles_wkt, const char *label,
                           Scene *scene, Error *error) {
    *scene = (Scene){.bounds = box_empty()};
    Shapes walkable = {0}, obstacles = {0};
    Overlay overlay = {.walkable = walkable_wkt ? &walkable : NULL,
                       .obstacles = obstacles_wkt ? &obstacles : NULL,
                       .obstacles_label = label};
    bool ok = (!walkable_wkt || shapes_add_wkt(&walkable, walkable_wkt, false, error) ||
               FAIL_AT(error, "walkable area")) &&
              (!obstacles_wkt || shapes_add_wkt(&obstacles, obstacles_wkt, true, error) ||
               FAIL_AT(error, "%s", label)) &&
              build(&overlay, scene, error);
    shapes_free(&walkable);
    shapes_free(&obstacles);
    return ok;
}

bool scene_create(const char *walkable_wkt, const char *obstacles_wkt, Scene *scene, Error *error) {
    return build_from_wkt(walkable_wkt, obstacles_wkt, "obstacles", scene, error);
}

bool scene_create_shape(const char *label, const char *wkt, Scene *scene, Error *error) {
    return build_from_wkt(NULL, wkt, label, scene, error);
}

// Copies out the outlines that come near an obstacle, and marks their walls as gone.
static bool take_reached(const Scene *scene, const Shapes *obstacles, uint32_t *places,
                         Shapes *reached, Error *error) {
    for (size_t r = 0; r < obstacles->ring_count; r++) {
        SegmentWalk walk =
            segment_walk(&scene->index, box_grown(shapes_ring_box(obstacles, r), TOUCHING_REACH));
        for (const Segment *near; (near = segment_walk_next(&walk));) {
            if (places[near->label] == SEGMENT_GONE)
                continue;
            for (uint32_t i = near->label; places[i] != SEGMENT_GONE; i = scene->walls[i].next) {
                places[i] = SEGMENT_GONE;
                if (!shapes_add_any_corner(reached, scene->walls[i].from, error))
                    return false;
            }
            if (!shapes_end_outline(reached, error))
                return false;
        }
    }
    return true;
}

// Outlines stay or go whole, so a wall's neighbours move up by as much as it does.
static void copy_others(const Scene *earlier, uint32_t *places, Scene *scene) {
    for (uint32_t i = 0; i < earlier->wall_count; i++) {
        if (places[i] == SEGMENT_GONE)
            continue;
        places[i] = (uint32_t)scene->wall_count++;
        Wall wall = earlier->walls[i];
        wall.previous -= i - places[i];
        wall.next -= i - places[i];
        scene->walls[places[i]] = wall;
    }
}

bool scene_with_obstacles(const Scene *earlier, const Shapes *obstacles, Scene *scene,
                          Error *error) {
    *scene = (Scene){.enclosed = earlier->enclosed, .bounds = box_empty()};
    Shapes reached = {0}, outlines = {0};
    uint32_t *places = NULL; // of the earlier walls in the new scene
    bool ok = ALLOCATE(places, earlier->wall_count, error) &&
              take_reached(earlier, obstacles, places, &reached, error) &&
              overlay_outlines(&(Overlay){NULL, earlier, &reached, obstacles, "obstacles"},
                               &outlines, error) &&
              ALLOCATE(scene->walls, earlier->wall_count + outlines.corner_count, error);
    if (ok)
        copy_others(earlier, places, scene);
    ok = ok && segment_tree_copy(&earlier->index, places, &scene->index, error);
    // A small index is built afresh, so that walls are met in the same order however they came.
    if (earlier->wall_count <= FEW_WALLS)
        scene->index.built = scene->index.node_count = 0;
    ok = ok && add_outlines(scene, &outlines, error);
    free(places);
    shapes_free(&reached);
    shapes_free(&outlines);
    if (!ok)
        scene_free(scene);
    return ok;
}

void scene_free(Scene *scene) {
    free(scene->walls);
    segment_tree_free(&scene->index);
    *scene = (Scene){.bounds = box_empty()};
}
