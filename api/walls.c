#include "api/arrival.h"
#include "core/memory.h"

#include <inttypes.h>

static footfall_status conclude(footfall_world *world, bool built, Error *cause,
                                footfall_error *error) {
    if (!built)
        return boundary_fail(FOOTFALL_BAD_GEOMETRY, cause, error);
    return embedded_agents_heed_walls(world, cause)
               ? FOOTFALL_OK
               : boundary_fail(FOOTFALL_NO_MEMORY, cause, error);
}

footfall_status footfall_world_set_geometry(footfall_world *world, const char *walkable,
                                            const char *obstacles, footfall_error *error) {
    Error cause;
    if (!boundary_check_given("world", world, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    Scene scene;
    bool built = scene_create(walkable, obstacles, &scene, &cause) &&
                 run_replace_walls(&world->run, &scene, &cause);
    return conclude(world, built, &cause, error);
}

static bool add_polygon(Shapes *shapes, const footfall_vec2 *corners, size_t count,
                        bool lines_allowed, Error *error) {
    for (size_t i = 0; i < count; i++)
        if (!shapes_add_corner(shapes, vec2_from_host(corners[i]), error))
            return false;
    return lines_allowed && count < 3 ? shapes_end_line(shapes, error)
                                      : shapes_end_ring(shapes, false, error);
}

static bool add_polygons(Shapes *shapes, const footfall_polygons *polygons, bool are_obstacles,
                         Error *error) {
    for (size_t i = 0, first = 0; polygons && i < polygons->count; first += polygons->sizes[i++])
        if (!add_polygon(shapes, polygons->corners + first, polygons->sizes[i], are_obstacles,
                         error))
            return FAIL_AT(error, "%s %zu", are_obstacles ? "obstacle" : "walkable polygon", i);
    return true;
}

static bool check_polygons(const footfall_polygons *polygons, Error *error) {
    return !polygons || polygons->count == 0 ||
           (boundary_check_given("corners", polygons->corners, error) &&
            boundary_check_given("sizes", polygons->sizes, error));
}

footfall_status footfall_world_set_polygons(footfall_world *world,
                                            const footfall_polygons *walkable,
                                            const footfall_polygons *obstacles,
                                            footfall_error *error) {
    Error cause;
    if (!boundary_check_given("world", world, &cause) || !check_polygons(walkable, &cause) ||
        !check_polygons(obstacles, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    Shapes area = {0}, solid = {0};
    Scene scene;
    bool built = add_polygons(&area, walkable, false, &cause) &&
                 add_polygons(&solid, obstacles, true, &cause) &&
                 scene_from_shapes(walkable ? &area : NULL, &solid, &scene, &cause) &&
                 run_replace_walls(&world->run, &scene, &cause);
    shapes_free(&area);
    shapes_free(&solid);
    return conclude(world, built, &cause, error);
}

// The shapes of the first `count` props, but for one.
static bool gather_props(const footfall_world *world, size_t count, size_t left_out, Shapes *all,
                         Error *error) {
    for (size_t i = 0; i < count; i++)
        if (i != left_out && !shapes_add_all(all, &world->props[i].shapes, error))
            return false;
    return true;
}

static void swap_shapes(Shapes *a, Shapes *b) {
    Shapes kept = *a;
    *a = *b;
    *b = kept;
}

footfall_status footfall_obstacle_add(footfall_world *world, const footfall_vec2 *corners,
                                      size_t count, footfall_id *obstacle, footfall_error *error) {
    Error cause;
    if (!boundary_check_given("world", world, &cause) ||
        !boundary_check_given("corners", corners, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    if (!RESERVE(world->props, world->prop_capacity, world->prop_count + 1, &cause))
        return boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
    Prop *prop = &world->props[world->prop_count];
    *prop = (Prop){.id = world->props_made + 1};
    Shapes all = {0};
    bool built = add_polygon(&prop->shapes, corners, count, true, &cause) &&
                 gather_props(world, world->prop_count + 1, SIZE_MAX, &all, &cause) &&
                 run_add_props(&world->run, &prop->shapes, &cause);
    if (built) {
        swap_shapes(&all, &world->all_props);
        world->props_made++;
        world->prop_count++;
    } else {
        shapes_free(&prop->shapes);
    }
    if (built && obstacle)
        *obstacle = prop->id;
    shapes_free(&all);
    return conclude(world, built, &cause, error);
}

footfall_status footfall_obstacle_remove(footfall_world *world, footfall_id obstacle,
                                         footfall_error *error) {
    Error cause;
    if (!boundary_check_given("world", world, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    size_t index = 0;
    while (index < world->prop_count && world->props[index].id != obstacle)
        index++;
    if (index == world->prop_count) {
        error_set(&cause, "this world has no obstacle %" PRIu64 "; it may have been removed",
                  obstacle);
        return boundary_fail(FOOTFALL_NOT_FOUND, &cause, error);
    }
    Shapes others = {0};
    bool built = gather_props(world, world->prop_count, index, &others, &cause);
    swap_shapes(&others, &world->all_props);
    built = built && run_remove_props(&world->run, &world->props[index].shapes, &cause);
    if (built) {
        shapes_free(&world->props[index].shapes);
        world->props[index] = world->props[--world->prop_count];
    } else {
        swap_shapes(&others, &world->all_props);
    }
    shapes_free(&others);
    return conclude(world, built, &cause, error);
}

size_t footfall_wall_count(const footfall_world *world) {
    return world ? world->run.scene->wall_count : 0;
}

size_t footfall_read_walls(const footfall_world *world, footfall_wall *walls, size_t capacity) {
    size_t count = walls ? footfall_wall_count(world) : 0;
    count = count < capacity ? count : capacity;
    for (size_t i = 0; i < count; i++) {
        const Wall *wall = &world->run.scene->walls[i];
        walls[i] = (footfall_wall){vec2_for_host(wall->from), vec2_for_host(wall->to)};
    }
    return count;
}
