#include "core/shapes.h"

#include "core/memory.h"

#include <string.h>

static const double FARTHEST_COORDINATE = 1e9; // m
static const double HALF_THICKNESS = 0.05;     // m, of a line
static const double LONGEST_MITRE = 2;         // half thicknesses; a sharper bend is cut off there

bool shapes_add_any_corner(Shapes *shapes, Vec2 corner, Error *error) {
    if (!RESERVE(shapes->corners, shapes->corner_capacity, shapes->corner_count + 1, error))
        return false;
    shapes->corners[shapes->corner_count++] = corner;
    return true;
}

bool shapes_add_corner(Shapes *shapes, Vec2 corner, Error *error) {
    if (!(fabs(corner.x) <= FARTHEST_COORDINATE && fabs(corner.y) <= FARTHEST_COORDINATE))
        return FAIL(error, "a coordinate is not a number within 1e9; give metres");
    bool repeats = shapes->corner_count > shapes->finished &&
                   vec2_equal(shapes->corners[shapes->corner_count - 1], corner);
    return repeats || shapes_add_any_corner(shapes, corner, error);
}

double ring_area(const Vec2 *corners, size_t count) {
    double twice = 0;
    for (size_t i = 2; i < count; i++)
        twice += vec2_cross(vec2_sub(corners[i - 1], corners[0]), vec2_sub(corners[i], corners[0]));
    return twice / 2;
}

static bool finish_ring(Shapes *shapes, uint32_t polygon, Error *error) {
    if (!RESERVE(shapes->rings, shapes->ring_capacity, shapes->ring_count + 1, error))
        return false;
    shapes->rings[shapes->ring_count++] =
        (Ring){shapes->finished, shapes->corner_count - shapes->finished, polygon};
    shapes->finished = shapes->corner_count;
    return true;
}

bool shapes_end_outline(Shapes *shapes, Error *error) {
    return finish_ring(shapes, 0, error);
}

static void reverse(Vec2 *corners, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        Vec2 kept = corners[i];
        corners[i] = corners[count - 1 - i];
        corners[count - 1 - i] = kept;
    }
}

static bool is_straight(const Vec2 *corners, size_t count) {
    for (size_t i = 2; i < count; i++)
        if (vec2_cross(vec2_sub(corners[1], corners[0]), vec2_sub(corners[i], corners[0])) != 0)
            return false;
    return true;
}

bool shapes_end_ring(Shapes *shapes, bool is_hole, Error *error) {
    size_t count = shapes->corner_count - shapes->finished;
    if (count == 0)
        return FAIL(error, "a polygon has no corners; give it three or more");
    Vec2 *corners = shapes->corners + shapes->finished;
    if (count > 1 && vec2_equal(corners[0], corners[count - 1]))
        count--;
    if (is_straight(corners, count))
        return FAIL(error, "the polygon at (%.10g %.10g) has no area; correct its outline",
                    corners[0].x, corners[0].y);
    shapes->corner_count = shapes->finished + count;
    if ((ring_area(corners, count) < 0) != is_hole)
        reverse(corners + 1, count - 1);
    shapes->polygon_count += !is_hole;
    return finish_ring(shapes, shapes->polygon_count, error);
}

// `ahead` and `right` of a point on a line that runs along `direction`, in half thicknesses.
static bool append_beside(Shapes *shapes, Vec2 at, Vec2 direction, double ahead, double right,
                          Error *error) {
    Vec2 offset = vec2_from_frame((Vec2){ahead, -right}, direction);
    return shapes_add_any_corner(shapes, vec2_add_scaled(at, offset, HALF_THICKNESS), error);
}

// The right-hand edge of a line where it bends at `at`.
static bool append_bend(Shapes *shapes, Vec2 before, Vec2 at, Vec2 after, Error *error) {
    Vec2 in = vec2_direction(vec2_sub(at, before), (Vec2){1, 0});
    Vec2 out = vec2_direction(vec2_sub(after, at), in);
    double sine = vec2_cross(in, out), cosine = vec2_dot(in, out);
    if (sine == 0 && cosine > 0)
        return true;
    double overshoot = sine / greater(1 + cosine, 1e-12); // the tangent of half the turn
    double room = lesser(vec2_distance(before, at), vec2_distance(at, after)) / 2;
    if (sine < 0 && -overshoot * HALF_THICKNESS > room)
        // The edges do not meet. By way of the centre, the outline still covers both stretches.
        return append_beside(shapes, at, in, 0, 1, error) &&
               shapes_add_any_corner(shapes, at, error) &&
               append_beside(shapes, at, out, 0, 1, error);
    double half_cosine = sqrt(greater(1 + cosine, 0) / 2);
    if (sine < 0 || half_cosine * LONGEST_MITRE >= 1)
        return append_beside(shapes, at, in, overshoot, 1, error);
    double cut = (LONGEST_MITRE - half_cosine) / sqrt((1 - cosine) / 2);
    return append_beside(shapes, at, in, cut, 1, error) &&
           append_beside(shapes, at, out, -cut, 1, error);
}

// The right-hand edge, and then the square end. A closed line has a ring on each side instead.
static bool append_side(Shapes *shapes, const Vec2 *line, size_t count, bool closed, Error *error) {
    bool ok = !closed || append_bend(shapes, line[count - 2], line[0], line[1], error);
    for (size_t i = 1; ok && i + 1 < count; i++)
        ok = append_bend(shapes, line[i - 1], line[i], line[i + 1], error);
    if (closed)
        return ok && finish_ring(shapes, 0, error);
    Vec2 end = line[count - 1];
    Vec2 direction = vec2_direction(vec2_sub(end, line[count - 2]), (Vec2){1, 0});
    return ok && append_beside(shapes, end, direction, 1, 1, error) &&
           append_beside(shapes, end, direction, 1, -1, error);
}

static bool append_square(Shapes *shapes, Vec2 centre, Error *error) {
    const Vec2 corners[] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        if (!shapes_add_any_corner(shapes, vec2_add_scaled(centre, corners[i], HALF_THICKNESS),
                                   error))
            return false;
    return finish_ring(shapes, 0, error);
}

bool shapes_end_line(Shapes *shapes, Error *error) {
    size_t count = shapes->corner_count - shapes->finished;
    if (count == 0)
        return FAIL(error, "a line has no points; give it some");
    shapes->corner_count = shapes->finished;
    if (count == 1)
        return append_square(shapes, shapes->corners[shapes->finished], error);
    Vec2 *line = NULL;
    if (!ALLOCATE(line, count, error))
        return false;
    memcpy(line, shapes->corners + shapes->finished, count * sizeof *line);
    bool closed = count > 3 && vec2_equal(line[0], line[count - 1]);
    bool ok = append_side(shapes, line, count, closed, error);
    reverse(line, count);
    ok = ok && append_side(shapes, line, count, closed, error) &&
         (closed || finish_ring(shapes, 0, error));
    free(line);
    return ok;
}

bool shapes_add_all(Shapes *shapes, const Shapes *more, Error *error) {
    for (size_t r = 0; r < more->ring_count; r++) {
        Ring ring = more->rings[r];
        for (size_t i = 0; i < ring.count; i++)
            if (!shapes_add_any_corner(shapes, more->corners[ring.first + i], error))
                return false;
        if (!finish_ring(shapes, ring.polygon ? shapes->polygon_count + ring.polygon : 0, error))
            return false;
    }
    shapes->polygon_count += more->polygon_count;
    return true;
}

Box shapes_ring_box(const Shapes *shapes, size_t ring) {
    Box box = box_empty();
    for (size_t i = 0; i < shapes->rings[ring].count; i++)
        box = box_including(box, shapes->corners[shapes->rings[ring].first + i]);
    return box;
}

void shapes_free(Shapes *shapes) {
    free(shapes->corners);
    free(shapes->rings);
    *shapes = (Shapes){0};
}
